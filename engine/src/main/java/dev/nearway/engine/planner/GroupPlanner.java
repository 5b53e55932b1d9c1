package dev.nearway.engine.planner;

import dev.nearway.engine.search.SearchGroup;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The searches of one {@link SearchGroup}, and the choice of a {@link Plan} for them: from the objects' density and the rate of
 * change, corrected by what each plan has really cost.
 */
public final class GroupPlanner {
    /** A plan's set-up has to be repaid within so many ticks. */
    private static final int HORIZON = 300;

    /** Another plan must promise to cost at most this share, or noise would have the two take turns. */
    private static final double WORTH_A_CHANGE = 0.85;

    /** Nanoseconds a tick for each byte, so that a group that has gone quiet gives its memory up. */
    private static final double NANOS_A_BYTE = 0.001;

    /** So many times the usual number of searches are a burst. */
    private static final int BURST = 4;

    private static final int TICKS_TO_FORGET = 20;

    /** Under other plans, one part in so many of the time goes to INE, which tells how far the objects lie. */
    private static final int PROBE_EVERY = 100;

    private static final int PROBES_REMEMBERED = 64;

    private final SearchGroup group;
    private final List<Plan> plans;
    private final ChangeRates changeRates;
    private final Indexes indexes;
    private final SampledTimer timer = new SampledTimer();
    private final Map<Plan, CostCorrection> corrections = new EnumMap<>(Plan.class);

    private Plan plan;
    private boolean isNewPlan = true;
    private int fixedQueries;
    private long repeats;
    private double usualSearches;
    private double usualRepeats;
    private int idleTicks;

    // What INE settles, as a multiple of what it would among evenly spread objects.
    private double spread = 1;
    private int probes;
    private double nanosToProbe;

    GroupPlanner(SearchGroup group, List<Plan> plans, ChangeRates changeRates, Indexes indexes) {
        this.group = group;
        this.plans = plans;
        this.changeRates = changeRates;
        this.indexes = indexes;
        plan = plans.get(0);
        indexes.acquire(plan, group);
    }

    /** Whether the group's fixed queries should each bring a {@link Catchment} to their searches. */
    public boolean wantsCatchments() {
        return plan == Plan.CATCHMENTS;
    }

    /** A query at a fixed point has come (1) or gone (-1). */
    public void addFixedQueries(int count) {
        fixedQueries += count;
    }

    /** One of them is about to be searched again. */
    public void countRepeat() {
        repeats++;
    }

    Plan plan() {
        return plan;
    }

    /** Whether it expands without knowing yet how far its objects lie. */
    boolean isExpandingBlindly() {
        return plan == Plan.EXPANSION && probes == 0;
    }

    /** Counts a search, and says whether to time it. */
    boolean countSearch() {
        changeRates.countSearch(group.directedTarget());
        return timer.count();
    }

    /** Whether the search that is about to be timed should be INE's instead. */
    boolean wantsProbe() {
        return nanosToProbe <= 0 && plans.get(0) == Plan.EXPANSION && plan != Plan.CATCHMENTS && timer.searches() > 1;
    }

    void expanded(int nodes) {
        probes = Math.min(probes + 1, PROBES_REMEMBERED);
        spread += (nodes / changeRates.evenSearchSpace(group) - spread) / probes;
        nanosToProbe = PROBE_EVERY * Plan.expansionNanos(usualLoad());
    }

    /** A burst of searches does not wait for the tick's end: it changes plan once it has cost what the change would. */
    void timed(long nanos) {
        double before = timer.nanos(1);
        timer.add(nanos);
        nanosToProbe -= timer.nanos(1) - before;
        if (timer.searches() >= BURST * (2 + usualSearches) && Long.bitCount(timer.searches()) == 1) {
            choose(currentLoad(), 1);
        }
    }

    /** Ends a tick, and says whether the group can be forgotten. It has then given up what it kept. */
    boolean endTick() {
        if (timer.searches() > 0 && !isNewPlan) {
            GroupLoad load = currentLoad();
            correction(plan).add(timer.nanos(load.share()), plan.tickNanos(load));
        }
        isNewPlan = false;
        idleTicks = timer.searches() == 0 ? idleTicks + 1 : 0;
        usualSearches = ChangeRates.smooth(usualSearches, (double) timer.searches());
        usualRepeats = ChangeRates.smooth(usualRepeats, (double) repeats);
        timer.reset();
        repeats = 0;
        if (idleTicks >= TICKS_TO_FORGET && fixedQueries == 0) {
            indexes.release(plan, group);
            return true;
        }
        if (correction(plan).isTried() || idleTicks >= TICKS_TO_FORGET) {
            choose(usualLoad(), HORIZON);
        }
        return false;
    }

    private void choose(GroupLoad load, int ticks) {
        Plan best = plan;
        double least = WORTH_A_CHANGE * nanos(plan, load, correction(plan).factor());
        for (Plan other : plans) {
            double nanos = nanos(other, load, correction(other).factorAt(changeRates.tick()))
                    + indexes.setUpNanos(other, load) / ticks;
            if (other != plan && nanos < least && isPossible(other, load)) {
                best = other;
                least = nanos;
            }
        }
        adopt(best);
    }

    /** Unless there is no room for it. */
    void adopt(Plan other) {
        if (other != plan && indexes.acquire(other, group)) {
            indexes.release(plan, group);
            correction(plan).end(changeRates.tick());
            plan = other;
            correction(plan).begin();
            isNewPlan = true;
        }
    }

    private boolean isPossible(Plan other, GroupLoad load) {
        return other.suits(group.kind())
                && (other != Plan.CATCHMENTS || load.repeats() > 0)
                && indexes.hasRoomFor(other, other.bytes(load));
    }

    private static double nanos(Plan plan, GroupLoad load, double factor) {
        return factor * plan.tickNanos(load) + plan.skipNanos(load) + NANOS_A_BYTE * plan.bytes(load);
    }

    private GroupLoad currentLoad() {
        return changeRates.load(group, (double) timer.searches(), (double) repeats, fixedQueries, spread);
    }

    private GroupLoad usualLoad() {
        return changeRates.load(group, usualSearches, usualRepeats, fixedQueries, spread);
    }

    private CostCorrection correction(Plan of) {
        return corrections.computeIfAbsent(of, key -> new CostCorrection());
    }
}
