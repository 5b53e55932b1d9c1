package dev.nearway.engine.search;

import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.world.Buckets;
import dev.nearway.engine.world.DirectedTarget;
import dev.nearway.engine.world.ObjectTable;
import dev.nearway.engine.world.Placements;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.WeightedGraph;
import dev.nearway.engine.world.World;

/**
 * One search in progress. It deals with the origin, so that every index starts from the same thing: at most two
 * <em>seeds</em>, which are nodes with a cost, and a {@link TopK} that already has the objects on the origin's own
 * road.
 */
public final class Search {
    private final World world;
    private final Frontier frontier;
    private final TopK topK;
    private final int[] seedNode = new int[2];
    private final long[] seedCost = new long[2];
    private int seedCount;
    private Question question = Question.nearest(1, Target.PLACES);
    private SearchGroup group = new SearchGroup(question, question.k());
    private int originEdge;
    private int originOpposite;
    private int excludedSlot = ObjectTable.ABSENT;
    private WeightedGraph roads;
    private Placements placements;

    public Search(World world) {
        this.world = world;
        roads = world.weights().roads(question.direction());
        placements = world.objects(question.target()).placements(question.direction());
        frontier = new Frontier(roads.graph().nodeCount());
        topK = new TopK(world.objects(question.target()), question);
    }

    /** Starts over, with no origin yet. The excluded slot may be {@link ObjectTable#ABSENT}. */
    public void begin(Question question, int excludedSlot) {
        int length = question.k() + ((excludedSlot == ObjectTable.ABSENT || question.k() == Integer.MAX_VALUE) ? 0 : 1);
        // Searches come in long runs of one question, and storing a reference costs a good part of a cheap one.
        if (!question.equals(this.question) || group.k() != length) {
            adopt(question, length);
        }
        this.excludedSlot = excludedSlot;
        originEdge = Network.NONE;
        originOpposite = Network.NONE;
        topK.reset(excludedSlot);

        frontier.reset();
        seedCount = 0;
    }

    private void adopt(Question asked, int length) {
        SearchGroup asks = new SearchGroup(asked, length);
        group = asks.equals(group) ? group : asks;
        question = asked;
        roads = world.weights().roads(asked.direction());
        placements = world.objects(asked.target()).placements(asked.direction());
        topK.adopt(world.objects(asked.target()), asked);
    }

    public void startFrom(Location origin) {
        originEdge = origin.edgeOfSide(0, world.network());
        originOpposite = origin.edgeOfSide(1, world.network());
        if (origin.isVertex()) {
            startFrom(roads.graph().departure(origin.vertex()), 0);
        }
        for (int side = 0; side < 2; side++) {
            int edge = roads.openEdge(origin, side);
            if (edge != Network.NONE) {
                int offset = roads.offset(origin, side);
                offerAhead(edge, offset);
                startFrom(roads.graph().end(edge), roads.edgeCost(edge) - offset);
            }
        }
    }

    /** Reads what a search like the last would start with at this origin, to have it in the cache. The result means nothing. */
    public int prefetch(Location origin) {
        if (origin.isVertex()) {
            return 0;
        }
        int edge = origin.edge();
        return world.network().opposite(edge)
                + roads.edgeCost(edge)
                + placements.first(roads.graph().start(edge))
                + roads.graph().end(edge);
    }

    public void startFrom(int node, long cost) {
        seedNode[seedCount] = node;
        seedCost[seedCount++] = cost;
    }

    private void offerAhead(int edge, int offset) {
        for (int p = placements.first(roads.graph().start(edge)); p != Buckets.END; p = placements.next(p)) {
            if (placements.edge(p) == edge && placements.offset(p) >= offset) {
                topK.offer(Placements.slotOf(p), placements.offset(p) - offset);
            }
        }
    }

    /** Offers the objects that hang on a labelled node. */
    public void offerObjectsAt(int node) {
        offerObjectsAt(node, frontier.cost(node));
    }

    public void offerObjectsAt(int node, long cost) {
        for (int p = placements.first(node); p != Buckets.END; p = placements.next(p)) {
            if (placements.isReachable(p)) {
                topK.offer(Placements.slotOf(p), cost + placements.offset(p));
            }
        }
    }

    public int seedCount() {
        return seedCount;
    }

    public int seedNode(int seed) {
        return seedNode[seed];
    }

    public long seedCost(int seed) {
        return seedCost[seed];
    }

    /** What the finished search's answer depends on. */
    public InfluenceRegion influenceRegion() {
        InfluenceRegion region =
                new InfluenceRegion(directedTarget(), originEdge, originOpposite, Network.NONE, 0, Network.NONE, 0);
        for (int seed = 0; seed < seedCount; seed++) {
            region = region.around(seedNode[seed], horizon() - seedCost[seed]);
        }
        return region;
    }

    /** What else exists, or appears, beyond this cost has no bearing on the finished search's answer. */
    public long horizon() {
        return topK.horizon();
    }

    /** With an object excluded, it is that of lists one longer. */
    public SearchGroup group() {
        return group;
    }

    public Question question() {
        return question;
    }

    /** {@link ObjectTable#ABSENT} if any object may be listed. */
    public int excludedSlot() {
        return excludedSlot;
    }

    public DirectedTarget directedTarget() {
        return group.directedTarget();
    }

    public WeightedGraph roads() {
        return roads;
    }

    public Placements placements() {
        return placements;
    }

    public Frontier frontier() {
        return frontier;
    }

    public TopK topK() {
        return topK;
    }
}
