package dev.nearway.engine.standing;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.Reporting;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.search.Search;
import dev.nearway.engine.search.TopK;
import dev.nearway.engine.world.DirectedTarget;
import dev.nearway.engine.world.ObjectTable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the neighbours of a point. There may be millions, each visited at every tick, so it holds what a tick needs
 * itself, and as numbers.
 */
abstract class PointMonitor implements Monitor {
    private static final long NO_HORIZON = -1;

    /** In place of {@link #last}, where the result that stands is not the true answer. No list matches it. */
    private static final int[] UNRECORDED = {-1};

    final Question question;
    final DirectedTarget target;
    final MonitorContext context;

    private final String id;
    private final Reporting reporting;
    private boolean isFirst;

    /** Null unless the reporting needs it. */
    private final @Nullable LastResult lastResult;

    /** Null unless the query is in a pool. */
    private @Nullable PoolCandidates pool;

    /** How far the last search had to look. */
    long horizon = NO_HORIZON;

    /** Whether that is further than its own search did, for a result that stands by its margin. */
    boolean looksFurther;

    /** The last answer that was reported, as {@link TopK#record} writes it. */
    int @Nullable [] last;

    PointMonitor(String id, StandingQuery query, History history, MonitorContext context) {
        this.id = id;
        isFirst = history.isFirst();
        this.context = context;
        question = context.questions().intern(query.question());
        target = question.directedTarget();
        reporting = query.reporting().equals(Reporting.DEFAULT) ? Reporting.DEFAULT : query.reporting();
        lastResult = reporting.needsLastResult() ? new LastResult(question, reporting, history.lastResult()) : null;
    }

    final void reportTo(@Nullable PoolCandidates candidates) {
        pool = candidates;
    }

    /** Null while the point is not on the map. */
    abstract @Nullable Location origin();

    abstract Search search(Location origin);

    final boolean hasSearched() {
        return horizon != NO_HORIZON;
    }

    @Override
    public void refresh(Consumer<Answer> out) {
        Location origin = origin();
        if (origin == null) {
            if (pool != null) {
                pool.offer(null, out);
            }
            horizon = NO_HORIZON;
            if (last == null || last[0] != 0) {
                last = new int[1];
                if (lastResult == null || !lastResult.hasIdsOf(Neighbors.NONE)) {
                    report(Neighbors.NONE, out);
                }
            }
            return;
        }
        Search search = search(origin);
        horizon = search.horizon();
        looksFurther = false;
        TopK found = search.topK();
        if (pool != null) {
            pool.offer(found, out);
        }
        boolean costsCount = reporting.costTolerance() != Reporting.ANY_DRIFT;
        if (last == null || !found.matches(last, costsCount)) {
            int[] recorded = found.record(last == UNRECORDED ? null : last, costsCount);
            if (recorded != last) {
                last = recorded;
            }
            Neighbors truth = found.neighbors();
            if (lastResult == null || !stands(lastResult, truth.first(Question.MOST_LISTED), origin)) {
                report(truth, out);
            }
        }
    }

    private boolean stands(LastResult held, Neighbors truth, Location origin) {
        ObjectTable objects = context.world().objects(question.target());
        boolean stands =
                held.stands(truth, objects, dropped -> context.planner().nearest(dropped, origin));
        if (stands && !held.hasIdsOf(truth)) {
            last = UNRECORDED;
            looksFurther = held.farthest() > horizon;
            horizon = Math.max(horizon, held.farthest());
        }
        return stands;
    }

    private void report(Neighbors found, Consumer<Answer> out) {
        if (lastResult != null) {
            lastResult.replaceBy(found.first(Question.MOST_LISTED));
        }
        Answer.Nearest answer = Answer.Nearest.listing(id, isFirst, reporting, found);
        out.accept(
                NeighborDetails.areWanted(answer)
                        ? new NeighborDetails(context, question, requireNonNull(origin())).addedTo(answer)
                        : answer);
        isFirst = false;
    }

    @Override
    public void forget() {
        last = null;
        if (pool != null) {
            pool.forget();
        }
    }

    @Override
    public final Question question() {
        return question;
    }

    @Override
    public String query() {
        return id;
    }

    final long sortKeyAt(@Nullable Location origin) {
        int edge = origin == null ? 0 : origin.edge();
        if (origin != null && origin.isVertex()) {
            edge = context.world().network().firstEdge(origin.vertex());
        }
        int likeness = 31
                        * (31
                                        * (question.filter().hashCode()
                                                + question.objectFilter().kind().hashCode())
                                + question.k())
                + target.index();
        return (long) likeness << Integer.SIZE | edge;
    }

    @Override
    public final int regionCount() {
        return 1;
    }

    @Override
    public int prefetch() {
        return last == null ? 0 : last[0] + last[last.length - 1];
    }
}
