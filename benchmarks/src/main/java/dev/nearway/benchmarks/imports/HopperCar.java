package dev.nearway.benchmarks.imports;

import com.graphhopper.GraphHopper;
import com.graphhopper.config.Profile;
import com.graphhopper.routing.DijkstraBidirectionRef;
import com.graphhopper.routing.util.TraversalMode;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.storage.NodeAccess;
import com.graphhopper.util.GHUtility;
import com.graphhopper.util.PMap;
import com.graphhopper.util.Parameters;
import com.graphhopper.util.TurnCostsConfig;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.UTurns;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.nio.file.Path;
import java.util.List;

/** GraphHopper's own import of a map, and its car with turn restrictions, set to take the quickest way. */
final class HopperCar implements AutoCloseable {
    /** Both sides leave these out. Else GraphHopper would have a junction, and so a U-turn, at every footpath. */
    private static final List<String> NOT_FOR_CARS =
            List.of("footway", "construction", "cycleway", "path", "pedestrian", "steps");

    private final GraphHopper hopper = new GraphHopper();
    private final Profile profile;

    /** By {@link #spot}: the node there, or {@link Network#NONE} if there are several, as on a barrier. */
    private final Long2IntMap nodes = new Long2IntOpenHashMap();

    HopperCar(Path map, Path scratch) {
        profile = new Profile("car")
                .setCustomModel(GHUtility.loadCustomModelFromJar("car.json").setDistanceInfluence(0.0))
                .setTurnCostsConfig(TurnCostsConfig.car());
        hopper.setOSMFile(map.toString())
                .setGraphHopperLocation(scratch.toString())
                .setEncodedValuesString("car_access, car_average_speed")
                .setProfiles(profile)
                .setMinNetworkSize(0);
        hopper.getReaderConfig().setIgnoredHighways(NOT_FOR_CARS);
        hopper.importOrLoad();
        NodeAccess points = hopper.getBaseGraph().getNodeAccess();
        for (int node = 0; node < hopper.getBaseGraph().getNodes(); node++) {
            nodes.merge(spot(points.getLon(node), points.getLat(node)), node, (one, other) -> Network.NONE);
        }
    }

    /** A number for the point, to OSM's precision. */
    static long spot(double lon, double lat) {
        return (Math.round(lon * 1e7) << 32) + Math.round(lat * 1e7);
    }

    int nodeAt(long spot) {
        return nodes.getOrDefault(spot, Network.NONE);
    }

    /** GraphHopper cannot allow U-turns at dead ends alone. Its default, which allows none, comes nearest. */
    Weighting weighting(UTurns uTurns) {
        int cost = uTurns == UTurns.ANYWHERE ? 0 : TurnCostsConfig.INFINITE_U_TURN_COSTS;
        return hopper.createWeighting(profile, new PMap().putObject(Parameters.Routing.U_TURN_COSTS, cost));
    }

    /** Infinite if there is no way. */
    double seconds(int from, int to, Weighting weighting) {
        var way = new DijkstraBidirectionRef(hopper.getBaseGraph(), weighting, TraversalMode.EDGE_BASED)
                .calcPath(from, to);
        return way.isFound() ? way.getTime() / 1000.0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public void close() {
        hopper.close();
    }
}
