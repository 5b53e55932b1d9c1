package dev.nearway.cli.commands;

import static dev.nearway.cli.commands.Invocation.options;
import static dev.nearway.cli.commands.Village.json;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code nearest} for a pool and over places, in the {@link Village}. */
class NearestFleetTest {
    private static final String EVENTS = """
            {'type':'position','id':'taxi','at':{'vertex':'a'}}
            {'type':'place','id':'inn','at':{'vertex':'b'},'tags':['district']}
            {'type':'place','id':'mill','at':{'vertex':'c'}}
            {'type':'query','id':'far','pool':'p','target':'VEHICLES','k':1,'at':{'vertex':'c'}}
            {'type':'query','id':'gone','pool':'p','target':'VEHICLES','k':1,'at':{'vertex':'a'}}
            {'type':'query','id':'gone','removed':true}
            {'type':'query','id':'elsewhere','pool':'q','target':'VEHICLES','k':1,'at':{'vertex':'a'}}
            """;

    @TempDir
    private Path folder;

    @Test
    void aPoolOfTheFilesIsAssignedWithOrWithoutOneMoreQuery() throws IOException {
        assertThat(nearest("--pool p").lines()).containsExactly("query  id    cost", "far    taxi  30");
        assertThat(nearest("--pool p --at b").lines())
                .containsExactly("query    id      cost", "far      (none)", "nearest  taxi    10");
        assertThat(nearest("--pool p --format geojson").out.toString())
                .contains(json("'role':'neighbor','query':'far','id':'taxi'"));
        assertThat(nearest("--pool none").err.toString()).contains("no query of that pool");
    }

    @Test
    void coverageListsTheGapsOfAllPlacesOrOfSome() throws IOException {
        Invocation all = nearest("--over --radius 5");

        assertThat(all.lines()).containsExactly("gap", "inn", "mill");
        assertThat(all.err.toString()).contains("Not covered: 2 of 2 places.");
        assertThat(nearest("--over district --radius 5 --format json").out.toString())
                .contains(json("'places':1,'gaps':['inn']"));
        assertThat(nearest("--over --radius 10 --format geojson").out.toString())
                .contains(json("'role':'gap','id':'mill'"));
    }

    @Test
    void aReverseQueryListsThePlacesAndSaysIfItsObjectIsAbsent() throws IOException {
        assertThat(nearest("--over --of taxi").lines())
                .containsExactly("rank  id    cost", "1     inn   10", "2     mill  30");
        assertThat(nearest("--over --of bus").err.toString()).contains("The vehicle \"bus\" is not on the map");
    }

    private Invocation nearest(String asked) throws IOException {
        Path events = Files.writeString(folder.resolve("events.jsonl"), json(EVENTS));
        return new Invocation("nearest", "--network", Village.writeIn(folder), "--events", events, options(asked))
                .endsWith(0);
    }
}
