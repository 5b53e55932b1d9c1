package dev.nearway.engine.sgrid;

import static dev.nearway.engine.Networks.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.engine.Networks;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.search.Frontier;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.search.Search;
import dev.nearway.engine.world.ObjectTable;
import dev.nearway.engine.world.Tags;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.World;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SGridTest {
    //  a ─ b ─ c ┊ d ─ e ─ f ┊ g ─ h ─ i
    private final Network network = Networks.of("a-b:1 b-c:1 c-d:1 d-e:1 e-f:1 f-g:1 g-h:1 h-i:1");
    private final Cells cells = new Cells(network, 3);
    private final World world = new World(network);
    private final Search search = new Search(world);
    private final SGrid sgrid = new SGrid(world, cells);
    private final TableRepairer repairer = new TableRepairer(cells, world.weights());

    @BeforeEach
    void buildTheTables() {
        world.objects(Target.PLACES).put("far", at(network, "i"), Tags.NONE);
        repairer.repairAll().forEach(sgrid::install);
    }

    @Test
    void crossesFreshCellsFromBorderToBorder() {
        assertThat(nearestFrom("a")).hasToString("[far=8000]");
        assertThat(labelled()).isEqualTo("acdfg");
    }

    @Test
    void expandsInsideItsOwnCellIfObjectsStandThere() {
        assertThat(nearestFrom("g")).hasToString("[far=2000]");
        assertThat(labelled()).contains("ghi");
    }

    @Test
    void expandsInsideAStaleCellUntilItAloneIsRepaired() {
        setWeight("d_e", 5000);
        assertThat(nearestFrom("a")).hasToString("[far=12000]");
        assertThat(labelled()).isEqualTo("acdefg");

        assertThat(repairer.staleCount()).isEqualTo(1);
        repairer.repairWithin(1).forEach(sgrid::install);
        assertThat(nearestFrom("a")).hasToString("[far=12000]");
        assertThat(labelled()).isEqualTo("acdfg");
    }

    @Test
    void anEdgeBetweenCellsIsInNoTable() {
        setWeight("c_d", 5000);

        assertThat(repairer.staleCount()).isZero();
        assertThat(nearestFrom("a")).hasToString("[far=12000]");
    }

    private void setWeight(String edge, int cost) {
        world.setWeight(network.findEdge(edge), cost);
        repairer.notice(world);
        sgrid.applyChanges();
        world.forgetChanges();
    }

    private Neighbors nearestFrom(String vertex) {
        search.begin(Question.nearest(1, Target.PLACES), ObjectTable.ABSENT);
        search.startFrom(at(network, vertex));
        sgrid.expand(search);
        return search.topK().neighbors();
    }

    private String labelled() {
        return IntStream.range(0, network.vertexCount())
                .filter(vertex -> search.frontier().cost(vertex) <= Frontier.MAX_COST)
                .mapToObj(network::vertexId)
                .sorted()
                .collect(Collectors.joining());
    }
}
