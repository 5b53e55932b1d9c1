package dev.nearway.cli.commands;

import static dev.nearway.cli.commands.Invocation.options;
import static dev.nearway.cli.commands.Site.awaitOutput;
import static dev.nearway.cli.commands.Site.metric;
import static dev.nearway.cli.commands.Village.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.connectors.kafka.Topics;
import dev.nearway.connectors.wire.Topic;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Wrong clocks and disorder harm no other answer, and can be seen. */
@Timeout(120)
class TimeIT extends VillageOnKafka {

    @Test
    void underTheWallClockABystanderHearsNothingOfThem() throws Exception {
        Topics.ensure(site.kafka);
        long now = System.currentTimeMillis();
        long hoursAgo = now - Duration.ofHours(5).toMillis();
        String good = "{'time':" + now + ",'at':{'vertex':'c'}}";
        site.produce(Topic.POSITIONS, "good", good, "gone", "{'time':" + now + ",'removed':true}");
        site.produce(Topic.PLACES, "shut", "{'time':" + now + ",'removed':true}");
        site.produce(Topic.QUERIES, "cabs", "{'target':'VEHICLES','k':3,'at':{'vertex':'a'}}");
        site.produce(Topic.QUERIES, "inns", "{'target':'PLACES','k':3,'at':{'vertex':'a'}}");
        try (Invocation run = site.run(village, options("--tick 100ms --lateness 100ms --parallelism 2"));
                Invocation tail = site.on("tail")) {
            awaitOutput(run, tail, "'query':'cabs'", "[{'id':'good','cost':30.0}]");

            site.produce(
                    Topic.POSITIONS,
                    "prophet",
                    "{'time':'2099-01-01T00:00:00Z','at':{'vertex':'a'}}",
                    "seconds",
                    "{'time':" + now / 1000 + ",'at':{'vertex':'a'}}",
                    "behind",
                    "{'time':" + hoursAgo + ",'at':{'vertex':'a'}}",
                    "gone",
                    "{'time':" + (now - 1) + ",'at':{'vertex':'a'}}",
                    "good",
                    good);
            site.produce(
                    Topic.PLACES,
                    "shut",
                    "{'time':" + hoursAgo + ",'at':{'vertex':'a'}}",
                    "inn",
                    "{'time':" + hoursAgo + ",'at':{'vertex':'b'}}");

            awaitOutput(run, tail, "'query':'inns'", "'neighbors':[{'id':'inn','cost':10.0}]");
            awaitOutput(run, tail, "'type':'rejected'", "prophet", "--max-future");
            awaitOutput(run, tail, "'type':'rejected'", "it looks like seconds");
            String web = run.awaitAddress("Flink web UI");
            run.await(() -> metric(web, "staleRecords") == 1);
            run.await(() -> metric(web, "outdatedRecords") == 2);
            run.await(() -> metric(web, "repeatedRecords") == 1);
            run.await(() -> metric(web, "lateRecords") == 6);
            run.await(() -> metric(web, "idlePartitions.weights") == 4);
            assertThat(run.stopped().err.toString()).doesNotContain("restarts");
        }
        assertThat(site.committed())
                .filteredOn(line -> line.contains(json("'result','query':'cabs'")))
                .hasSize(1);
    }

    @Test
    void theEventClockDoesNotFollowADeviceInto2099() throws Exception {
        Topics.ensure(site.kafka);
        site.produce(Topic.QUERIES, "cabs", "{'time':1000,'target':'VEHICLES','k':3,'at':{'vertex':'a'}}");
        site.produce(
                Topic.POSITIONS,
                "taxi",
                "{'time':1000,'at':{'vertex':'c'}}",
                "taxi",
                "{'time':'2099-01-01T00:00:00Z','at':{'vertex':'a'}}",
                "taxi",
                "{'time':9000,'removed':true}");

        site.run(village, options("--clock events --until-end")).endsWith(0);

        assertThat(site.committed())
                .contains(json("{'type':'result','query':'cabs','time':9000,'sequence':2,'neighbors':[]}"))
                .anySatisfy(line -> assertThat(line).contains("rejected", "2099", "--max-future"));
    }

    @Test
    void whatPassesACapIsRejectedAndTheRestIsAnswered() throws Exception {
        Topics.ensure(site.kafka);
        String query = "{'time':1000,'target':'VEHICLES','k':3,'at':{'vertex':'a'}}";
        String position = "{'time':1000,'at':{'vertex':'b'}}";
        site.produce(Topic.QUERIES, "q2", query, "q1", query);
        site.produce(Topic.POSITIONS, "v3", position, "v2", position, "v1", position);

        site.run(village, options("--clock events --until-end --max-vehicles 2 --max-queries 1"))
                .endsWith(0);

        assertThat(site.committed())
                .hasSize(4)
                .contains(
                        json(
                                "{'type':'result','query':'q1','time':1000,'sequence':1,'neighbors':[{'id':'v1','cost':10.0},{'id':'v2','cost':10.0}]}"))
                .anySatisfy(line -> assertThat(line).contains("rejected", "v3", "--max-vehicles 2"))
                .anySatisfy(line -> assertThat(line).contains("rejected", "q2", "--max-queries 1"));
    }
}
