package dev.nearway.engine.standing;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.Details;
import dev.nearway.engine.model.Include;
import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.PathLine;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.world.ObjectTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Adds to an answer the paths and details that its query asks for, all from one search tree. */
final class NeighborDetails {
    // No record of 1 MB can list more, so the answer is cut before there.
    private static final int MOST_PATH_EDGES = 250_000;
    private static final int MOST_POINTS = 100_000;

    private final MonitorContext context;
    private final Question question;
    private final Location origin;
    private final ObjectTable objects;

    NeighborDetails(MonitorContext context, Question question, Location origin) {
        this.context = context;
        this.question = question;
        this.origin = origin;
        objects = context.world().objects(question.target());
    }

    static boolean areWanted(Answer.Nearest bare) {
        return (bare.reporting().paths() || !bare.reporting().include().isEmpty())
                && bare.neighbors().size() > 0;
    }

    Answer.Nearest addedTo(Answer.Nearest bare) {
        Neighbors neighbors = bare.neighbors();
        Set<Include> include = bare.reporting().include();
        boolean listsPaths = bare.reporting().paths() || include.contains(Include.GEOMETRY);
        boolean needsPaths = listsPaths || include.contains(Include.METRES);
        List<int[]> paths =
                needsPaths ? pathsTo(neighbors, listsPaths ? MOST_PATH_EDGES : Integer.MAX_VALUE) : List.of();
        int count = needsPaths ? paths.size() : neighbors.size();
        List<Details> details = new ArrayList<>();
        for (int points = 0; !include.isEmpty() && details.size() < count && points <= MOST_POINTS; ) {
            int rank = details.size();
            details.add(
                    detailsOf(objects.slotOf(neighbors.id(rank)), needsPaths ? paths.get(rank) : new int[0], include));
            points += Objects.requireNonNullElse(details.get(rank).geometry(), List.of())
                    .size();
        }
        count = include.isEmpty() ? count : details.size();
        return new Answer.Nearest(
                bare.query(),
                bare.isFirst(),
                bare.reporting(),
                neighbors.first(count),
                bare.reporting().paths() ? paths.subList(0, count) : List.of(),
                details,
                bare.truncated() || count < neighbors.size());
    }

    private List<int[]> pathsTo(Neighbors neighbors, int mostEdges) {
        return context.planner()
                .router()
                .paths(
                        question.direction(),
                        origin,
                        rank -> requireNonNull(objects.location(neighbors.id(rank))),
                        IntStream.range(0, neighbors.size())
                                .mapToLong(neighbors::cost)
                                .toArray(),
                        mostEdges);
    }

    private Details detailsOf(int slot, int[] path, Set<Include> include) {
        Location at = requireNonNull(objects.location(slot));
        Network network = context.world().network();
        PathLine line = question.direction() == Direction.FROM_QUERY
                ? new PathLine(network, origin, path, at)
                : new PathLine(network, at, path, origin);
        return new Details(
                include.contains(Include.AT) ? at : null,
                include.contains(Include.METRES) ? line.metres() : null,
                include.contains(Include.GEOMETRY) ? line.points() : null,
                include.contains(Include.TAGS) ? objects.tags(slot) : null,
                include.contains(Include.ATTRIBUTES) ? objects.attributes(slot) : null);
    }
}
