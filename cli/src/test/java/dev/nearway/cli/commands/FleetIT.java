package dev.nearway.cli.commands;

import static dev.nearway.cli.commands.Invocation.options;
import static dev.nearway.cli.commands.Village.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.connectors.kafka.Topics;
import dev.nearway.connectors.wire.Topic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Pools and coverage from Kafka to Kafka and over HTTP, in the {@link Village}. */
@Timeout(120)
class FleetIT extends VillageOnKafka {
    private static final List<String> UNTIL_END = options("--clock events --until-end");

    @Test
    void whoHoldsWhatOutlastsARestartAndANewMap() throws Exception {
        List<Object> state = List.of("--state-dir", folder.resolve("state"));
        Path shorter = Files.createDirectories(folder.resolve("shorter"));
        Files.writeString(shorter.resolve("nodes.csv"), "id,x,y\nb,100,0\na,0,0\n");
        Files.writeString(shorter.resolve("edges.csv"), "id,from,to,cost\nab,a,b,10\n");
        Topics.ensure(site.kafka);
        site.produce(Topic.POSITIONS, "taxi", "{'time':1000,'at':{'vertex':'b'}}");
        site.produce(Topic.PLACES, "inn", "{'time':1000,'at':{'vertex':'a'}}");
        site.produce(
                Topic.QUERIES,
                "far",
                "{'time':1000,'pool':'p','target':'VEHICLES','k':1,'at':{'vertex':'c'},'switchCost':15}",
                "cover",
                "{'time':1000,'over':{},'target':'VEHICLES','radius':5}");
        site.run(village, state, UNTIL_END).endsWith(0);

        site.produce(
                Topic.QUERIES,
                "near",
                "{'time':2000,'pool':'p','target':'VEHICLES','k':1,'at':{'vertex':'a'}}",
                "a-stray",
                "{'time':3000,'pool':'p','target':'PLACES','k':1,'at':{'vertex':'a'}}");
        site.run(village, state, UNTIL_END, options("--format json --parallelism 3"))
                .endsWith(0);
        site.run("--network", shorter, state, UNTIL_END, "--new-map").endsWith(0);

        assertThat(site.on("tail", "assignments", "coverage", "--until-end")
                        .endsWith(0)
                        .byQuery())
                .map(line -> line.replaceAll("^.*?\"query\":|\"|}$", ""))
                .containsExactly(
                        "far,time:1000,sequence:1,neighbor:{id:taxi,cost:20.0}",
                        "far,time:4000,removed:true",
                        "near,time:2000,sequence:1,neighbor:null",
                        "near,time:4000,sequence:2,neighbor:{id:taxi,cost:10.0}",
                        "cover,time:1000,sequence:1,places:1,gaps:[inn],opened:[inn],closed:[]",
                        "cover,time:4000,sequence:2,places:1,gaps:[inn],opened:[],closed:[]");
        assertThat(site.committed()).anyMatch(line -> line.contains("has the target VEHICLES"));
    }

    @Test
    void aServerTellsOfAssignmentsAndCoverage() throws Exception {
        try (Invocation run = site.run(village, options("--http-port 0 --tick 100ms --lateness 100ms"))) {
            String api = run.awaitAddress("HTTP API");
            run.await(() -> ServeIT.call("GET", api + "/ready", "").statusCode() == 200);
            ServeIT.call("POST", api + "/v1/records", """
                    {'type':'position','id':'taxi','at':{'vertex':'a'}}
                    {'type':'place','id':'mill','at':{'vertex':'c'}}""");
            String ride = api + "/v1/queries/ride";
            String cover = "{'over':{},'target':'VEHICLES','radius':29}";

            ServeIT.call("PUT", ride, "{'pool':'p','target':'VEHICLES','k':1,'at':{'vertex':'b'}}");
            ServeIT.call("PUT", api + "/v1/queries/cover", cover);

            awaitAnswer(run, "GET", ride, "", "'neighbor':{'id':'taxi','cost':10.0}");
            awaitAnswer(run, "GET", api + "/v1/queries/cover", "", "'gaps':['mill']");
            awaitAnswer(run, "POST", api + "/v1/nearest", cover, "'gaps':['mill']");
            awaitAnswer(
                    run,
                    "POST",
                    api + "/v1/nearest",
                    "{'over':{},'of':'taxi','target':'VEHICLES','k':1}",
                    "[{'id':'mill','cost':30.0}]");
            ServeIT.call("DELETE", ride, "");
            awaitAnswer(run, "GET", ride, "", "there is no answer");
        }
    }

    private static void awaitAnswer(Invocation run, String method, String address, String body, String part) {
        run.await(() -> ServeIT.call(method, address, body).body().contains(json(part)));
    }
}
