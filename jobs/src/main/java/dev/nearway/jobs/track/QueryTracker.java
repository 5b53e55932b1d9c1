package dev.nearway.jobs.track;

import dev.nearway.engine.fleet.FleetLimits;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.model.Update;
import dev.nearway.jobs.network.CellKeys;
import dev.nearway.jobs.ticks.Ticks;
import dev.nearway.jobs.triage.Subject;
import java.io.IOException;
import java.util.Objects;
import java.util.function.ObjLongConsumer;
import org.apache.flink.api.common.state.ValueState;

/**
 * The part of {@code track} that is about queries: which record of each counts, and in which cell it lives.
 *
 * @param out gets each change with its tick
 */
record QueryTracker(
        Ticks ticks,
        CellKeys keys,
        AdmissionControl.Quota quota,
        ValueState<Tracked> state,
        KeyedContext context,
        ObjLongConsumer<QueryChange> out,
        TrackMetrics counters) {

    void advance(String id, Tracked tracked, long tick) {
        if (tracked.takeDue(tick) instanceof Update.OfQuery update) {
            boolean hasExpired = update instanceof Update.PutQuery put && put.expires() < tick;
            take(hasExpired ? new Update.RemoveQuery(update.time(), id) : update, tracked, tick);
        }
        if (tracked.cell != Tracked.NO_CELL && tracked.deadline <= tick) {
            place(new Update.RemoveQuery(tracked.time, id), tracked, tick);
        }
    }

    private void take(Update.OfQuery update, Tracked tracked, long tick) {
        if (update.time() < tracked.time) {
            counters.outdatedRecords().inc();
        } else if (update instanceof Update.PutQuery put && tracked.cell == Tracked.NO_CELL) {
            if (put.expires() != Update.NEVER) {
                // It is decided on only once a later tick has begun, too late to set a timer for an earlier one.
                context.setTimer(Tracked.expiryTick(put.expires(), ticks));
            }
            quota.apply(new AdmissionControl.Arrival(
                    Subject.ofQuery(update.id()), update.time(), () -> admit(update, tick), () -> refuse(update)));
        } else {
            counters.repeatedRecords().inc(update.time() == tracked.time ? 1 : 0);
            place(update, tracked, tick);
        }
    }

    private void place(Update.OfQuery update, Tracked tracked, long tick) {
        StandingQuery query = update instanceof Update.PutQuery put ? put.query() : null;
        tracked.time = update.time();
        tracked.deadline = update instanceof Update.PutQuery put
                ? Tracked.expiryTick(put.expires(), ticks)
                : Tracked.forgetAt(tick, ticks);
        int from = tracked.cell;
        // Routing or admission may fail, and then the earlier record stays in force, so the new one must be taken to
        // where that is.
        boolean mayFail = FleetLimits.applyTo(query)
                || (query instanceof StandingQuery.WithRoute asked
                        && !asked.route().isRouted());
        if (from == Tracked.NO_CELL || !mayFail) {
            tracked.cell = query == null ? Tracked.NO_CELL : keys.of(update.id(), query);
        }
        if (from != Tracked.NO_CELL && from != tracked.cell) {
            out.accept(new QueryChange(from, update.id(), query, query != null), tick);
        }
        if (query != null) {
            out.accept(new QueryChange(tracked.cell, update.id(), query, false), tick);
        } else if (from != Tracked.NO_CELL) {
            quota.leave();
        }
    }

    private void admit(Update.OfQuery update, long tick) throws IOException {
        context.setSubject(Subject.ofQuery(update.id()));
        Tracked tracked = Objects.requireNonNullElseGet(state.value(), Tracked::new);
        place(update, tracked, tick);
        state.update(tracked);
    }

    private void refuse(Update.OfQuery update) throws IOException {
        context.setSubject(Subject.ofQuery(update.id()));
        Tracked tracked = state.value();
        if (tracked != null && tracked.deadline == Tracked.NEVER && tracked.pending.isEmpty()) {
            state.clear();
        }
    }
}
