package dev.nearway.engine.planner;

import dev.nearway.engine.world.ObjectFilter;
import dev.nearway.engine.world.Tags;
import java.util.List;
import java.util.Locale;

/**
 * A way to answer the searches of a group, and what it is estimated to cost. The figures are nanoseconds as measured on
 * Porto. They only have to tell which plans are worth a try: a {@link GroupPlanner} corrects them by the clock.
 */
public enum Plan {
    /** Dijkstra from the query, every time. */
    EXPANSION(IndexKind.INE),
    /** A fixed query keeps its expansion as a {@link Catchment}, and reads it again when objects move. */
    CATCHMENTS(IndexKind.INE),
    ISLANDS(IndexKind.ISLANDS),
    VORONOI(IndexKind.VN3),
    /** A search of its own through the hierarchy. */
    DESCENT(IndexKind.HIERARCHY),
    /** One sweep of the hierarchy for the whole group. */
    SWEEP(IndexKind.HIERARCHY),
    /** Across cells by their tables, which are repaired where searches often pass. */
    SGRID(IndexKind.SGRID);

    /** S-GRID settles about so many before it gains anything on INE. */
    private static final int NODES_NEAR_ORIGIN = 300;

    private final IndexKind index;

    Plan(IndexKind index) {
        this.index = index;
    }

    /** Those that a value of {@code --index} leaves to choose from, the one to start with first. */
    public static List<Plan> of(IndexKind choice) {
        return switch (choice) {
            case AUTO -> List.of(values());
            case HIERARCHY -> List.of(DESCENT, SWEEP);
            default -> List.of();
        };
    }

    IndexKind index() {
        return index;
    }

    /** As metrics spell it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What is kept for all objects leads a search past each that its own filter turns down, and the estimates cannot tell how many. */
    boolean suits(ObjectFilter.Kind filters) {
        return switch (this) {
            case EXPANSION, CATCHMENTS, DESCENT, SGRID -> true;
            case ISLANDS, VORONOI -> !filters.hasIds() && filters.bounded().equals(Tags.NONE);
            case SWEEP -> !filters.hasIds();
        };
    }

    double tickNanos(GroupLoad load) {
        return switch (this) {
            case EXPANSION -> load.searches() * expansionNanos(load);
            case CATCHMENTS -> {
                double outdated = Math.min(load.repeats(), load.fixedQueries() * load.disturbance());
                yield (load.searches() - load.repeats() + 1.6 * outdated) * expansionNanos(load)
                        + load.repeats() * (100 + 5 * load.searchSpace() + 20 * load.listed());
            }
            case ISLANDS -> {
                double regrown = Math.min(load.objects(), load.moved() + load.objects() * load.disturbance());
                yield load.share() * load.busyShare() * regrown * 3 * expansionNanos(load)
                        + load.searches() * (500 + 100 * load.listed() + 0.05 * expansionNanos(load));
            }
            case VORONOI -> {
                double disturbed = Math.min(1, (3 * load.moved() + load.reweighed()) / (load.objects() + 1));
                yield load.busyShare() * disturbed * diagramNanos(load)
                        + load.searches() * (150 + 250 * (load.listed() - 1) * Math.sqrt(load.listed()));
            }
            case DESCENT -> {
                double potentials = load.changingShare() * 40 * nodesAbove(load.objects(), load);
                yield load.share() * load.busyShare() * (repairNanos(load) + potentials)
                        + load.searches() * (3000 + 2700 * load.listed());
            }
            case SWEEP -> {
                double merges = nodesAbove(load.objects(), load) + nodesAbove(load.searches(), load);
                yield load.busyShare()
                                * (load.share() * repairNanos(load)
                                        + load.changingShare() * merges * (40 + 15 * load.k()))
                        + load.searches() * (60 + 8 * load.k());
            }
            case SGRID -> {
                double crossed = Math.max(0, load.searchSpace() - NODES_NEAR_ORIGIN);
                double searched = Math.min(1, 2 * load.searches() * crossed / load.nodes());
                yield load.share() * searched * 70_000 * load.reweighed()
                        + load.searches() * (expansionNanos(load) - 42 * crossed + 800 * load.listed());
            }
        };
    }

    /**
     * What it takes to learn that the other fixed queries need no search. Catchments tell that for a block at a time; without
     * them each query looks at a search from the changes. It is spent outside the searches, so no clock corrects it.
     */
    double skipNanos(GroupLoad load) {
        return load.changingShare()
                * Math.max(0, load.fixedQueries() - load.repeats())
                * (this == CATCHMENTS ? 30 : 300);
    }

    /** What it takes to start on it, if its index has yet to be built or not. */
    double setUpNanos(GroupLoad load, boolean isBuilt) {
        return switch (this) {
            case EXPANSION -> 0;
            case CATCHMENTS -> load.fixedQueries() * 1.6 * expansionNanos(load);
            case ISLANDS -> isBuilt ? 0 : load.share() * load.objects() * 3 * expansionNanos(load);
            case VORONOI -> diagramNanos(load);
            case DESCENT, SWEEP -> (isBuilt ? 0 : load.share() * load.nodes() * 1000) + bytes(load) / 4;
            case SGRID -> isBuilt ? 0 : load.share() * load.nodes() * 1500;
        };
    }

    /** What it keeps for this group alone. */
    double bytes(GroupLoad load) {
        return switch (this) {
            case EXPANSION, ISLANDS, DESCENT, SGRID -> 0;
            case VORONOI -> load.nodes() * (load.k() == 1 ? 40.0 : 250);
            case CATCHMENTS -> load.fixedQueries() * (100 + 14 * load.searchSpace());
            case SWEEP -> load.nodes() * 8 * (load.k() + 2.0);
        };
    }

    static double expansionNanos(GroupLoad load) {
        return 200 + 65 * load.searchSpace();
    }

    /** Past the first neighbour, a search needs the distances within the polygons too. */
    private static double diagramNanos(GroupLoad load) {
        return load.nodes() * (load.k() == 1 ? 200.0 : 1500);
    }

    private static double repairNanos(GroupLoad load) {
        return Math.min(30_000 * load.reweighed(), 150.0 * load.nodes());
    }

    /** The ancestors of so many points, weighted by their upward arcs. The first few points already cover the dense top. */
    private static double nodesAbove(double points, GroupLoad load) {
        return Math.min(load.nodes(), 1.5 * Math.sqrt(points * load.nodes()));
    }
}
