package dev.nearway.cli.tables;

import static java.util.Objects.requireNonNull;

import dev.nearway.cli.process.Terminal;
import dev.nearway.connectors.answers.AnswerRecords;
import dev.nearway.connectors.answers.GeoJson;
import dev.nearway.connectors.text.Plural;
import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.world.ObjectTable;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.World;
import dev.nearway.schemas.Coverage;
import dev.nearway.schemas.Neighbor;
import dev.nearway.schemas.Result;
import dev.nearway.schemas.Route;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Prints what one query was answered at one time: its neighbours, its gaps, its splits, or for a trip neighbours and splits. */
public record AnswerPrinter(Terminal terminal, World world, StandingQuery query, long time) {
    public enum Style {
        TABLE,
        JSON,
        GEOJSON
    }

    public void print(List<Answer> answers, Style style) {
        List<SpecificRecord> records = answers.stream()
                .map(answer -> AnswerRecords.first(answer, time, 1, world.network()))
                .toList();
        switch (style) {
            case TABLE -> records.forEach(this::printTable);
            case JSON -> records.forEach(record -> terminal.out().println(JsonLines.write(record)));
            case GEOJSON -> terminal.out().println(geoJson(records));
        }
    }

    private void printTable(SpecificRecord record) {
        if (record instanceof Route route) {
            if (query instanceof StandingQuery.Trip) {
                terminal.out().println();
            }
            AnswerTables.of(route, edges(), world.network()).print(terminal.out());
            remarkIf(route.getOffRoute(), "The vehicle is off the route.");
            remarkIf(route.getTruncated(), "The answer is cut at the limit of a record.");
        } else if (record instanceof Coverage coverage) {
            AnswerTables.of(coverage).print(terminal.out());
            int count = Objects.requireNonNullElse(
                    coverage.getGapCount(), coverage.getGaps().size());
            remarkIf(true, "Not covered: " + count + " of " + Plural.of(coverage.getPlaces(), "place") + ".");
            remarkIf(coverage.getTruncated(), "The answer is cut at the limit of a record.");
        } else if (record instanceof Result result) {
            AnswerTables.of(result).print(terminal.out());
            remarkIf(
                    result.getNeighbors().isEmpty() && origin(query, world) != null,
                    "Nothing that the query asks for is within reach.");
            remarkIf(result.getTruncated(), "The answer is cut at the limit of a record.");
        }
    }

    private void remarkIf(boolean applies, String remark) {
        if (applies) {
            terminal.out().flush();
            terminal.say(remark);
        }
    }

    private GeoJson geoJson(List<SpecificRecord> records) {
        GeoJson map = new GeoJson(world.network());
        ObjectTable targets = world.objects(
                query instanceof StandingQuery.OverPlaces
                        ? Target.PLACES
                        : query.question().target());
        Location origin = origin(query, world);
        if (origin != null) {
            map.addPoint("query", origin);
        }
        Set<String> shown = new HashSet<>();
        for (SpecificRecord record : records) {
            if (record instanceof Result result) {
                for (Neighbor neighbor : result.getNeighbors()) {
                    shown.add(neighbor.getId());
                    map.addNeighbor(neighbor, requireNonNull(targets.location(neighbor.getId())));
                }
            } else if (record instanceof Coverage coverage) {
                coverage.getGaps()
                        .forEach(id -> map.addPoint("gap", requireNonNull(targets.location(id)))
                                .put("id", id));
            } else if (record instanceof Route route) {
                map.addRoute(route, edges());
                route.getSplits().stream()
                        .flatMap(split -> split.getEntered().stream())
                        .filter(shown::add)
                        .forEach(id -> map.addPoint("neighbor", requireNonNull(targets.location(id)))
                                .put("id", id));
            }
        }
        return map;
    }

    private int[] edges() {
        return ((StandingQuery.WithRoute) query).route().edges();
    }

    /** Null while its vehicle is absent, or if it is about a route or a coverage. */
    static @Nullable Location origin(StandingQuery query, World world) {
        if (query instanceof StandingQuery.WithVehicle moving) {
            return world.objects(Target.VEHICLES).location(moving.vehicle());
        }
        if (query instanceof StandingQuery.Reverse reverse) {
            return world.objects(query.question().target()).location(reverse.of());
        }
        return query instanceof StandingQuery.Fixed fixed ? fixed.at() : null;
    }
}
