package dev.nearway.engine;

import static dev.nearway.engine.Networks.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.AnswerListener;
import dev.nearway.engine.model.PlaceFilter;
import dev.nearway.engine.model.PoolTerms;
import dev.nearway.engine.model.Reporting;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.planner.IndexKind;
import dev.nearway.engine.routes.QueryRoute;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.world.Attributes;
import dev.nearway.engine.world.ObjectFilter;
import dev.nearway.engine.world.Tags;
import dev.nearway.engine.world.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

//  a ── b ── c ── d
class EngineTest {
    private static final Question TAXI = Question.nearest(1, Target.VEHICLES);

    private final Network network = Networks.of("a-b:10 b-c:10 c-d:10");
    private final List<String> heard = new ArrayList<>();

    private final AnswerListener listener = new AnswerListener() {
        @Override
        public void onResult(Answer.Nearest result) {
            heard.add(result.query() + " " + result.neighbors());
        }

        @Override
        public void onRoute(Answer.Splits route) {
            heard.add(route.query() + " " + Scene.describe(route));
        }

        @Override
        public void onAssignment(Answer.Assigned assignment) {
            heard.add(assignment.query() + " gets "
                    + (assignment.neighbor() == null
                            ? "none"
                            : assignment.neighbor().id()));
        }

        @Override
        public void onCoverage(Answer.Gaps coverage) {
            heard.add(coverage.query() + " " + coverage.gaps());
        }
    };

    @Test
    void aPoolGivesItsTaxiToOneRiderAtATime() {
        Engine engine = new Engine(network, IndexKind.AUTO);
        park(engine, "one", "a");
        for (String vertex : List.of("b", "c")) {
            engine.register(
                    vertex,
                    new StandingQuery.Pooled(new StandingQuery.Fixed(at(network, vertex), TAXI), new PoolTerms("p")),
                    listener);
        }
        StandingQuery forPlaces = new StandingQuery.Fixed(at(network, "d"), Question.nearest(1, Target.PLACES));

        assertThatThrownBy(
                        () -> engine.register("c", new StandingQuery.Pooled(forPlaces, new PoolTerms("p")), listener))
                .hasMessageContaining("has the target VEHICLES");
        assertThat(tick(engine))
                .containsExactlyInAnyOrder("b [one=10000]", "c [one=20000]", "b gets one", "c gets none");
        engine.unregister("b");
        assertThat(tick(engine)).containsExactly("c gets one");
    }

    @Test
    void aCoverageIsHeardWhenItsGapsChange() {
        Engine engine = new Engine(network, IndexKind.AUTO);
        engine.put(Target.PLACES, "inn", at(network, "d"), Tags.NONE);
        engine.register("cover", new StandingQuery.Coverage(PlaceFilter.ALL, TAXI.within(10_000)), listener);
        assertThat(tick(engine)).containsExactly("cover [inn]");

        park(engine, "one", "b");
        assertThat(tick(engine)).isEmpty();
        park(engine, "one", "c");
        assertThat(tick(engine)).containsExactly("cover []");
    }

    @ParameterizedTest
    @EnumSource
    void listenersHearWhatIsNewsAtEachTickWhateverIsAskedInBetween(IndexKind index) {
        Engine engine = new Engine(network, index);
        park(engine, "one", "b");
        engine.register(
                "pickup",
                new StandingQuery.Fixed(at(network, "a"), TAXI, new Reporting(true, 15_000, false)),
                listener);
        engine.register(
                "road",
                new StandingQuery.Route(QueryRoute.through(List.of(at(network, "a"), at(network, "d")), false), TAXI),
                listener);
        assertThat(tick(engine)).containsExactly("pickup [one=10000]", "road [0 one]");

        park(engine, "one", "c");
        assertThat(tick(engine)).isEmpty();

        park(engine, "two", "a");
        assertThat(engine.nearest(TAXI, at(network, "b"))).hasToString("[one=10000]");
        assertThat(tick(engine)).containsExactly("pickup [two=0]", "road [0 two, 10000 one]");

        engine.unregister("road");
        engine.remove(Target.VEHICLES, "two");
        engine.nearest(TAXI, at(network, "b"));
        park(engine, "three", "b");
        assertThat(tick(engine)).containsExactly("pickup [three=10000]");
    }

    @Test
    void aListenerMayUseTheEngineAndOneThatThrowsLosesNobodyElseAnAnswer() {
        Engine engine = new Engine(network, IndexKind.INE);
        StandingQuery query = new StandingQuery.Fixed(at(network, "a"), TAXI);
        AnswerListener failing = new AnswerListener() {
            @Override
            public void onResult(Answer.Nearest result) {
                engine.unregister("second");
                throw new IllegalStateException("a fault of the program");
            }
        };
        engine.register("first", query, failing);
        engine.register("second", query, listener);
        engine.register("third", query, listener);

        assertThatThrownBy(engine::tick).hasMessage("a fault of the program");
        assertThat(tick(engine)).containsExactly("third []");
    }

    @ParameterizedTest
    @EnumSource
    void aQuestionSeesAChangeOfAttributesAlone(IndexKind index) {
        Engine engine = new Engine(network, index);
        Question charged = TAXI.matching(ObjectFilter.ANY.where("battery", 30, 100));
        for (int level : new int[] {50, 20, 30}) {
            engine.put(Target.VEHICLES, "one", at(network, "d"), Tags.NONE, Attributes.of(Map.of("battery", level)));
            assertThat(engine.nearest(charged, at(network, "a")).size()).isEqualTo(level < 30 ? 0 : 1);
        }
    }

    private void park(Engine engine, String taxi, String vertex) {
        engine.put(Target.VEHICLES, taxi, at(network, vertex), Tags.NONE);
    }

    private List<String> tick(Engine engine) {
        heard.clear();
        engine.tick();
        return heard;
    }
}
