package dev.nearway.benchmarks.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearway.benchmarks.Finding;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.routes.SplitPoint;
import dev.nearway.engine.search.Index;
import dev.nearway.engine.search.Search;
import dev.nearway.engine.voronoi.Vn3;
import dev.nearway.simulator.City;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** That the experiments run, check their answers and count rightly. How fast an index is, is no matter for a test. */
class PapersTest {
    private static final Network TOWN = City.generate(1500, 1);
    private static final RunLength BRIEF = new RunLength(20, Duration.ZERO);

    private final List<Finding> findings = new ArrayList<>();

    @Test
    void everyIndexIsTimedAndChecked() {
        new TimedExperiments(TOWN, "town", BRIEF, findings::add).run();

        assertThat(figures("experiment")).containsOnly("k", "density", "updates", "radius", "cells");
        assertThat(figures("index")).contains("sgrid", "islands", "vn3", "pine", "silc", "hierarchy");
        assertThat(figures("radiusShare")).contains(0.1, "tuned");
        assertThat(figures("answersCompared")).hasSameSizeAs(findings).doesNotContain(0);
    }

    @Test
    void repairsAreTimedAndChecked() {
        new RepairExperiment(new Cells(TOWN, 100), 30_000, "town", 1, findings::add).run();

        assertThat(figures("index")).hasSize(10).containsOnly("sgrid", "islands");
        assertThat(figures("answersCompared")).containsOnly(200);
        assertThat((double) figures("rowsSentPercent").get(0)).isBetween(1.0, 50.0);
    }

    @Test
    void aWrongAnswerEndsTheRun() {
        IndexUnderTest idle = new IndexUnderTest("idle", (world, budget) -> new Idle(true));

        assertThatThrownBy(() -> IndexRun.run(TOWN, Setting.USUAL, idle, BRIEF)).hasMessageContaining("but INE");
    }

    @Test
    void searchesThatAreHandedOnAreCounted() {
        IndexUnderTest unready = new IndexUnderTest("unready", (world, budget) -> new Idle(false));

        assertThat(IndexRun.run(TOWN, Setting.USUAL, unready, BRIEF).handedOn()).isEqualTo(1);
        assertThat(IndexRun.run(TOWN, Setting.USUAL, new IndexUnderTest("vn3", Vn3::new), BRIEF)
                        .handedOn())
                .isZero();
    }

    @Test
    void countsCoverEveryKPatchAndVariant() {
        CountedExperiments counts = new CountedExperiments(TOWN, "town", 20, findings::add);
        counts.candidates();
        counts.blocks();
        counts.variants();

        assertThat(figures("candidates")).startsWith(1.0).hasSize(5);
        assertThat(figures("nodes")).startsWith(500, 1000).hasSize(3);
        assertThat(figures("variant")).containsExactly("KNN", "INN", "KNN-I", "KNN-M");
    }

    @Test
    void oneNeighborHasNoOrderButMoreDo() {
        new SplitShares(TOWN, "town", findings::add).run();

        assertThat(findings)
                .hasSize(6)
                .allSatisfy(finding -> assertThat(finding.ratio() > 1)
                        .isEqualTo(!Objects.equals(finding.figures().get("k"), 1)));
    }

    @Test
    void anOrderSplitKeepsTheNeighbors() {
        List<SplitPoint> route = Stream.of("ab", "ba", "bc", "cb", "c")
                .map(ids -> new SplitPoint(0, 0, 0, List.of(ids.split("", ids.length()))))
                .toList();

        assertThat(SplitShares.orderSplits(route)).isEqualTo(2);
    }

    private List<Object> figures(String name) {
        return findings.stream()
                .flatMap(finding -> Stream.ofNullable(finding.figures().get(name)))
                .toList();
    }

    /** Finds nothing. */
    private record Idle(boolean isReady) implements Index {
        @Override
        public void applyChanges() {}

        @Override
        public boolean isReadyFor(Search search) {
            return isReady;
        }

        @Override
        public void expand(Search search) {}
    }
}
