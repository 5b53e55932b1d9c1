package dev.nearway.cli.tables;

import static java.util.Objects.requireNonNull;

import dev.nearway.cli.process.Terminal;
import dev.nearway.connectors.answers.FleetRecords;
import dev.nearway.connectors.answers.GeoJson;
import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.world.World;
import dev.nearway.schemas.AssignedNeighbor;
import dev.nearway.schemas.Assignment;
import java.util.List;
import java.util.Map;

/** Prints what the queries of one pool are assigned at one time. */
public record AssignmentPrinter(Terminal terminal, World world, Map<String, StandingQuery> queries, long time) {
    public void print(List<Answer.Assigned> answers, AnswerPrinter.Style style) {
        List<Assignment> records = answers.stream()
                .map(answer -> FleetRecords.assignment(answer, time, 1, world.network()))
                .toList();
        switch (style) {
            case TABLE -> AnswerTables.of(records).print(terminal.out());
            case JSON -> records.forEach(record -> terminal.out().println(JsonLines.write(record)));
            case GEOJSON -> terminal.out().println(geoJson(records));
        }
    }

    private GeoJson geoJson(List<Assignment> records) {
        GeoJson map = new GeoJson(world.network());
        for (Assignment record : records) {
            StandingQuery query = requireNonNull(queries.get(record.getQuery())).unpooled();
            Location origin = AnswerPrinter.origin(query, world);
            if (origin != null) {
                map.addPoint("query", origin).put("query", record.getQuery());
            }
            AssignedNeighbor given = record.getNeighbor();
            if (given != null) {
                map.addPoint(
                                "neighbor",
                                requireNonNull(
                                        world.objects(query.question().target()).location(given.getId())))
                        .put("query", record.getQuery())
                        .put("id", given.getId())
                        .put("cost", given.getCost());
            }
        }
        return map;
    }
}
