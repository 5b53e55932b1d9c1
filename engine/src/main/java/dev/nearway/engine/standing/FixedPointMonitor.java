package dev.nearway.engine.standing;

import dev.nearway.engine.ine.Catchment;
import dev.nearway.engine.influence.ChangeDetector;
import dev.nearway.engine.influence.InfluenceNodes;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.planner.GroupPlanner;
import dev.nearway.engine.search.Search;
import dev.nearway.engine.world.ObjectTable;
import org.jspecify.annotations.Nullable;

/** Keeps the neighbours of a fixed point, from a catchment while the plan of its group wants one. */
class FixedPointMonitor extends PointMonitor {
    private final Location at;

    /** Null if the planner has no choice. */
    private final @Nullable GroupPlanner group;

    private @Nullable Catchment catchment;

    FixedPointMonitor(String id, StandingQuery.Fixed query, History history, MonitorContext context) {
        super(id, query, history, context);
        at = query.at();
        group = context.planner().groupPlannerOf(question);
        if (group != null) {
            group.addFixedQueries(1);
        }
    }

    @Override
    public boolean isAffected(ChangeDetector changes) {
        if (group != null && group.wantsCatchments() != (catchment != null)) {
            if (catchment == null) {
                catchment = new Catchment();
                return true;
            }
            dropCatchment();
        }
        return last == null || changes.touches(target, at, horizon, looksFurther ? null : catchment);
    }

    @Override
    Location origin() {
        return at;
    }

    @Override
    Search search(Location origin) {
        if (group != null && last != null) {
            group.countRepeat();
        }
        return context.planner().searchFrom(question, origin, ObjectTable.ABSENT, catchment);
    }

    @Override
    public long sortKey() {
        return sortKeyAt(at);
    }

    @Override
    public int prefetch() {
        return super.prefetch() + at.edge() + (catchment == null ? 0 : catchment.needed());
    }

    @Override
    public int prefetchSearch() {
        return (catchment == null ? 0 : catchment.fetch()) + context.planner().prefetch(at);
    }

    @Override
    public boolean addInfluenceTo(InfluenceNodes.Builder nodes) {
        return catchment != null && !looksFurther && nodes.add(target, at, catchment, horizon);
    }

    @Override
    public void close() {
        dropCatchment();
        if (group != null) {
            group.addFixedQueries(-1);
        }
    }

    private void dropCatchment() {
        if (catchment != null) {
            context.planner().release(catchment);
            catchment = null;
        }
    }
}
