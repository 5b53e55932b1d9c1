package dev.nearway.benchmarks.papers;

import dev.nearway.engine.ine.Ine;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.search.Search;
import dev.nearway.engine.world.ObjectTable;
import dev.nearway.engine.world.Tags;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.World;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A world with places at random on its roads. Equal ones go through the same changes. */
final class RandomWorld {
    private final Network network;
    private final World world;
    private final Search search;
    private final Question question;
    private final int[] placeEdges;
    private final Random random = new Random(1);

    RandomWorld(Network network, Setting setting) {
        this.network = network;
        world = new World(network);
        search = new Search(world);
        question = setting.question();
        long roads = IntStream.range(0, network.edgeCount())
                .filter(edge -> network.opposite(edge) < edge)
                .count();
        placeEdges = random.ints((long) Math.ceil(setting.density() * roads), 0, network.edgeCount())
                .toArray();
        IntStream.range(0, placeEdges.length).forEach(this::putOnItsEdge);
        world.forgetChanges();
    }

    World world() {
        return world;
    }

    int places() {
        return placeEdges.length;
    }

    /** Random points, the same on every world of a map. */
    List<Location> origins(int count) {
        Random own = new Random(2);
        return Stream.generate(() -> Location.onEdge(own.nextInt(network.edgeCount()), own.nextDouble(), false))
                .limit(count)
                .toList();
    }

    /** The update of the Islands paper: an edge's cost changes, and a place moves along its edge. */
    void update() {
        reweigh(1);
        putOnItsEdge(random.nextInt(placeEdges.length));
    }

    /** Gives so many random edges half to twice the map's cost. */
    void reweigh(int edges) {
        for (int i = 0; i < edges; i++) {
            int edge = random.nextInt(network.edgeCount());
            world.setWeight(edge, (int) (network.baseCost(edge) * Math.pow(2, random.nextDouble(-1, 1))));
        }
    }

    private void putOnItsEdge(int place) {
        Location location = Location.onEdge(placeEdges[place], random.nextDouble(), false);
        world.objects(Target.PLACES).put("place-" + place, location, Tags.NONE);
    }

    /** A search that is ready for an index to expand. It holds until the next. */
    Search begin(Location origin) {
        search.begin(question, ObjectTable.ABSENT);
        search.startFrom(origin);
        return search;
    }

    /** Runs a search, and throws unless INE finds the same. The finished search is the one that was checked. */
    Search checked(Location origin, Consumer<Search> expansion) {
        new Ine().expand(begin(origin));
        Neighbors expected = search.topK().neighbors();
        expansion.accept(begin(origin));
        Neighbors found = search.topK().neighbors();
        if (!found.equals(expected)) {
            throw new IllegalStateException("from " + origin + " an index finds " + found + ", but INE " + expected);
        }
        return search;
    }
}
