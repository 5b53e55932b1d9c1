package dev.nearway.benchmarks.matching;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Maps;
import dev.nearway.benchmarks.Workload;
import dev.nearway.connectors.feeds.FeedFile;
import dev.nearway.connectors.feeds.SortedFeed;
import dev.nearway.connectors.text.Progress;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.matching.CandidateFinder;
import dev.nearway.engine.matching.Fix;
import dev.nearway.engine.matching.MapMatcher;
import dev.nearway.engine.matching.MatchState;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.Point;
import dev.nearway.engine.snap.Snapper;
import dev.nearway.schemas.At;
import dev.nearway.schemas.Position;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The share of fixes that land on a wrong edge, and of real taxis' steps that no car could drive. */
public record MatchingWorkload(int vehicles) implements Workload {
    private static final double MAX_SNAP = 100;
    private static final int FIXES_A_VEHICLE = 200;
    private static final int HEADING_ERROR_DEGREES = 10;

    public static final MatchingWorkload FULL = new MatchingWorkload(250);

    /** Where each fix was put, or null if no road is near. */
    private record Placing(@Nullable Location[] locations, double microsAFix) {}

    private record Methods(Network network, Snapper snapper, CandidateFinder finder) {
        Placing snap(List<VehicleFix> vehicleFixes) {
            return place(vehicleFixes, vehicleFix -> {
                Fix fix = vehicleFix.fix();
                return snapper.snap(new Point(fix.x(), fix.y()), fix.heading(), MAX_SNAP, false);
            });
        }

        Placing match(List<VehicleFix> vehicleFixes) {
            MapMatcher matcher = new MapMatcher(finder);
            Map<String, MatchState> trails = new HashMap<>();
            return place(vehicleFixes, vehicleFix -> {
                MatchState next = matcher.next(trails.get(vehicleFix.vehicle()), vehicleFix.fix(), MAX_SNAP);
                if (next == null) {
                    return null;
                }
                trails.put(vehicleFix.vehicle(), next);
                // Directed, it names an edge on a junction too.
                Location at = next.location(true);
                return Location.onEdge(at.edge(), at.fraction(), false);
            });
        }

        private static Placing place(List<VehicleFix> vehicleFixes, Function<VehicleFix, @Nullable Location> method) {
            @Nullable Location[] locations = new Location[vehicleFixes.size()];
            long start = System.nanoTime();
            for (int i = 0; i < locations.length; i++) {
                locations[i] = method.apply(vehicleFixes.get(i));
            }
            return new Placing(locations, (System.nanoTime() - start) / 1e3 / locations.length);
        }
    }

    @Override
    public String name() {
        return "matching";
    }

    @Override
    public String description() {
        return "map matching beside nearest-edge snapping, on drives with 10 m of noise and on real taxis";
    }

    @Override
    public void run(Maps maps, Consumer<Finding> out) throws IOException {
        run(maps.city(), maps.file("gps/porto-taxis.csv"), out);
    }

    void run(Network network, @Nullable Path taxis, Consumer<Finding> out) throws IOException {
        Snapper snapper = new Snapper(network);
        Methods methods = new Methods(network, snapper, new CandidateFinder(network, snapper));
        for (int secondsApart : new int[] {1, 15}) {
            Drives drives = Drives.simulate(network, vehicles, FIXES_A_VEHICLE, secondsApart);
            // Once unmeasured, for the compiler.
            methods.match(drives.vehicleFixes());
            methods.match(drives.withHeadingError(Double.NaN));
            methods.snap(drives.vehicleFixes());
            out.accept(compare(methods, drives, secondsApart, "none", Double.NaN));
            out.accept(compare(methods, drives, secondsApart, "noisy", HEADING_ERROR_DEGREES));
            out.accept(compare(methods, drives, secondsApart, "exact", 0));
        }
        if (taxis != null) {
            out.accept(compare(methods, read(taxis)));
        }
    }

    private Finding compare(Methods methods, Drives drives, int secondsApart, String headings, double error) {
        List<VehicleFix> vehicleFixes = drives.withHeadingError(error);
        Placing snapped = methods.snap(vehicleFixes);
        Placing matched = methods.match(vehicleFixes);
        double snappedWrong = percentOnWrongRoad(methods.network(), drives, snapped, true);
        double matchedWrong = percentOnWrongRoad(methods.network(), drives, matched, true);
        return new Finding(name(), snappedWrong / matchedWrong)
                .with("secondsApart", secondsApart)
                .with("headings", headings)
                .with("snappedWrongPercent", snappedWrong)
                .with("matchedWrongPercent", matchedWrong)
                .with("snappedWithSidePercent", percentOnWrongRoad(methods.network(), drives, snapped, false))
                .with("matchedWithSidePercent", percentOnWrongRoad(methods.network(), drives, matched, false))
                .with("snappedMicros", snapped.microsAFix())
                .with("matchedMicros", matched.microsAFix())
                .withDetail("fixes", vehicleFixes.size());
    }

    private static double percentOnWrongRoad(Network network, Drives drives, Placing placing, boolean eitherSide) {
        int wrong = 0;
        for (int i = 0; i < drives.truths().size(); i++) {
            Location placed = placing.locations()[i];
            int truth = drives.truths().get(i).edge();
            boolean isRight = placed != null
                    && (placed.edge() == truth || (eitherSide && placed.edge() == network.opposite(truth)));
            wrong += isRight ? 0 : 1;
        }
        return 100.0 * wrong / drives.truths().size();
    }

    private Finding compare(Methods methods, List<VehicleFix> taxis) {
        Jumps jumps = new Jumps(methods.network());
        Placing snapped = methods.snap(taxis);
        Placing matched = methods.match(taxis);
        double snappedJumps = jumps.percentImpossible(taxis, snapped.locations());
        double matchedJumps = jumps.percentImpossible(taxis, matched.locations());
        return new Finding(name(), snappedJumps / matchedJumps)
                .with("taxiFixes", taxis.size())
                .with("snappedJumpsPercent", snappedJumps)
                .with("matchedJumpsPercent", matchedJumps)
                .with("snappedMicros", snapped.microsAFix())
                .with("matchedMicros", matched.microsAFix());
    }

    private static List<VehicleFix> read(Path file) throws IOException {
        List<VehicleFix> vehicleFixes = new ArrayList<>();
        try (SortedFeed feed = SortedFeed.of(List.of(new FeedFile(file, Topic.POSITIONS)), 0, Progress.SILENT)) {
            feed.forEach(entry -> {
                if (entry.record() instanceof Position position) {
                    At at = position.getAt();
                    Fix fix = new Fix(position.getTime(), at.getLon(), at.getLat(), Double.NaN);
                    vehicleFixes.add(new VehicleFix(position.getId(), fix));
                }
            });
        }
        return vehicleFixes;
    }
}
