package dev.nearway.cli.map;

import java.util.List;
import dev.nearway.engine.network.Network;
import org.jspecify.annotations.Nullable;
import java.util.stream.Stream;

import dev.nearway.schemas.Result;
import dev.nearway.schemas.Route;
import dev.nearway.schemas.RouteSplit;

/** What the job has said to a page's question, with edges by their numbers. */
sealed interface Reply {
    static Reply of(int serial, Result result, Network network) {
        List<Ranked> neighbors = result.getNeighbors().stream()
                .map(neighbor -> new Ranked(neighbor.getId(), neighbor.getCost(), edges(neighbor.getPath(), network)))
                .toList();
        return new Nearest(serial, neighbors, result.getTruncated());
    }

    static Reply of(int serial, Route route, Network network) {
        List<Interval> intervals = route.getSplits().stream().map(Interval::from).toList();
        return new Along(serial, edges(route.getRoute(), network), intervals, route.getTruncated());
    }

    private static int[] edges(@Nullable List<String> ids, Network network) {
        return Stream.ofNullable(ids).flatMap(List::stream).mapToInt(network::findEdge).toArray();
    }

    record Nearest(int serial, List<Ranked> neighbors, boolean truncated) implements Reply {}

    record Along(int serial, int[] route, List<Interval> intervals, boolean truncated) implements Reply {}

    record Refused(int serial, String reason) implements Reply {}

    record Ranked(String id, double cost, int[] path) {}

    /** From one split of a route to the next. */
    record Interval(
            int leg,
            double fraction,
            @Nullable Double cost,
            String kind,
            List<String> entered,
            List<String> left,
            List<String> neighbors) {
        static Interval from(RouteSplit split) {
            return new Interval(
                    split.getLeg(),
                    split.getFraction(),
                    split.getCost(),
                    split.getKind().name(),
                    split.getEntered(),
                    split.getLeft(),
                    split.getNeighbors());
        }
    }
}
