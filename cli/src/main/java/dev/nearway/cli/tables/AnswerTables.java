package dev.nearway.cli.tables;

import dev.nearway.engine.network.Network;
import dev.nearway.schemas.AssignedNeighbor;
import dev.nearway.schemas.Assignment;
import dev.nearway.schemas.At;
import dev.nearway.schemas.Coverage;
import dev.nearway.schemas.Neighbor;
import dev.nearway.schemas.Result;
import dev.nearway.schemas.Route;
import dev.nearway.schemas.RouteSplit;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Output records as tables. */
public final class AnswerTables {
    /** What a neighbour has only if the query asks for it, the widest last. */
    private static final List<Part> PARTS = List.of(
            Part.of("metres", Neighbor::getMetres, AnswerTables::plain),
            Part.of("at", Neighbor::getAt, AnswerTables::point),
            Part.of("tags", Neighbor::getTags, tags -> String.join(" ", tags)),
            Part.of(
                    "attributes",
                    Neighbor::getAttributes,
                    all -> joined(all.entrySet(), one -> one.getKey() + "=" + plain(one.getValue()))),
            Part.of("path", Neighbor::getPath, edges -> String.join(" ", edges)),
            Part.of(
                    "geometry",
                    Neighbor::getGeometry,
                    line -> joined(line, point -> plain(point.get(0)) + "," + plain(point.get(1)))));

    private AnswerTables() {}

    private record Part(String heading, Function<Neighbor, @Nullable String> text) {
        static <T> Part of(String heading, Function<Neighbor, T> field, Function<T, String> text) {
            return new Part(
                    heading,
                    neighbor ->
                            Optional.ofNullable(field.apply(neighbor)).map(text).orElse(null));
        }
    }

    public static Table of(Result result) {
        List<Part> parts = PARTS.stream()
                .filter(part -> result.getNeighbors().stream().map(part.text()).anyMatch(Objects::nonNull))
                .toList();
        Table table = new Table(
                Stream.concat(Stream.of("rank", "id", "cost"), parts.stream().map(Part::heading))
                        .toArray(String[]::new));
        int rank = 0;
        for (Neighbor neighbor : result.getNeighbors()) {
            table.add(Stream.concat(
                            Stream.of(Integer.toString(++rank), neighbor.getId(), plain(neighbor.getCost())),
                            parts.stream()
                                    .map(part -> Objects.toString(part.text().apply(neighbor), "")))
                    .toArray(String[]::new));
        }
        return table;
    }

    /** In the forms that {@code --at} takes. */
    private static String point(At at) {
        return (at.getLon() != null
                        ? plain(at.getLon()) + "," + plain(at.getLat())
                        : plain(at.getX()) + "," + plain(at.getY()))
                + " "
                + (at.getEdge() == null
                        ? at.getVertex()
                        : String.format(Locale.ROOT, "%s@%.3f", at.getEdge(), at.getFraction()));
    }

    private static <T> String joined(Collection<T> items, Function<T, String> text) {
        return items.stream().map(text).collect(Collectors.joining(" "));
    }

    public static Table of(Route route, int[] edges, Network network) {
        Table table = new Table("cost", "leg", "edge", "fraction", "kind", "neighbors");
        for (RouteSplit split : route.getSplits()) {
            table.add(
                    split.getCost() == null ? "closed" : plain(split.getCost()),
                    Integer.toString(split.getLeg()),
                    network.edgeId(edges[split.getLeg()]),
                    String.format(Locale.ROOT, "%.3f", split.getFraction()),
                    split.getKind().name(),
                    split.getNeighbors().isEmpty() ? "(none)" : String.join(" ", split.getNeighbors()));
        }
        return table;
    }

    public static Table of(Coverage coverage) {
        Table table = new Table("gap");
        coverage.getGaps().forEach(table::add);
        return table;
    }

    public static Table of(List<Assignment> assignments) {
        Table table = new Table("query", "id", "cost");
        for (Assignment assignment : assignments) {
            AssignedNeighbor given = assignment.getNeighbor();
            table.add(
                    assignment.getQuery(),
                    given == null ? "(none)" : given.getId(),
                    given == null ? "" : plain(given.getCost()));
        }
        return table;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
