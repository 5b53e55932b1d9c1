package dev.nearway.connectors.maps;

import com.graphhopper.reader.osm.OSMRestrictionException;
import com.graphhopper.reader.osm.RestrictionTagParser;
import com.graphhopper.reader.osm.RestrictionType;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.NetworkBuilder;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Bans the turns and paths that OSM's restrictions forbid, and those that pass through a barrier. */
final class OsmTurns {
    /** What became of a restriction. */
    private enum Outcome {
        APPLIED("applied"),
        OTHER_VEHICLES("not for cars"),
        CONDITIONAL("only at times"),
        OFF_THE_MAP("on a way that is closed to cars or not in the file"),
        AGAINST_ONE_WAY("against a one-way street"),
        AMBIGUOUS("on a way that runs through the junction, so the side is unknown"),
        MALFORMED("with faulty tags or members");

        private final String cause;

        Outcome(String cause) {
            this.cause = cause;
        }
    }

    /** One end of a stretch, with its edges into the node and out of it. A one-way stretch lacks one of them. */
    private record Arm(long way, int in, int out, long otherEnd) {}

    private final OsmRoads map;
    private final NetworkBuilder builder;
    private final RestrictionTagParser tagParser = new RestrictionTagParser(CarRules.VEHICLE_TYPES, null);

    /** By node, for barriers and the nodes that restrictions go via. */
    private final Long2ObjectOpenHashMap<List<Arm>> arms = new Long2ObjectOpenHashMap<>();

    OsmTurns(OsmRoads map, NetworkBuilder builder) {
        this.map = map;
        this.builder = builder;
        LongStream.concat(
                        map.barriers().longStream(), map.restrictions().stream().flatMapToLong(this::viaNodes))
                .forEach(node -> arms.put(node, new ArrayList<>()));
    }

    private LongStream viaNodes(OsmFile.Relation restriction) {
        return LongStream.concat(
                Arrays.stream(members(restriction, "via", "node")),
                Arrays.stream(members(restriction, "via", "way")).flatMap(map::nodesOf));
    }

    void addStretch(long way, long from, long to, int edge, int opposite) {
        if (arms.containsKey(from)) {
            arms.get(from).add(new Arm(way, opposite, edge, to));
        }
        if (arms.containsKey(to)) {
            arms.get(to).add(new Arm(way, edge, opposite, from));
        }
    }

    /** Bans the turns, once every stretch is known, and tells which restrictions could not be applied. */
    List<String> ban() {
        map.barriers().longStream().mapToObj(arms::get).forEach(this::block);
        Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
        map.restrictions().forEach(restriction -> counts.merge(apply(restriction), 1, Integer::sum));
        counts.remove(Outcome.APPLIED);
        int total = counts.values().stream().mapToInt(Integer::intValue).sum();
        String causes = counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey().cause)
                .collect(Collectors.joining("; "));
        return total == 0
                ? List.of()
                : List.of("restrictions not applied: " + total + " of "
                        + map.restrictions().size() + " (" + causes + ")");
    }

    /** A barrier on a junction does not say which of the roads it shuts, so only one along a road counts. */
    private void block(List<Arm> sides) {
        if (sides.size() == 2) {
            ban(sides.get(0), sides.get(1));
            ban(sides.get(1), sides.get(0));
        }
    }

    private Outcome apply(OsmFile.Relation restriction) {
        Map<String, String> tags = restriction.tags();
        String value = valueForCars(tags, "");
        if (value == null) {
            if (valueForCars(tags, ":conditional") != null) {
                return Outcome.CONDITIONAL;
            }
            return tags.keySet().stream().anyMatch(key -> key.startsWith("restriction"))
                    ? Outcome.OTHER_VEHICLES
                    : Outcome.MALFORMED;
        }
        if (value.endsWith("_on_red")) {
            return Outcome.CONDITIONAL;
        }
        try {
            RestrictionTagParser.Result meaning = tagParser.parseRestrictionTags(
                    Map.of("restriction", value, "except", tags.getOrDefault("except", "")));
            return meaning == null ? Outcome.OTHER_VEHICLES : apply(restriction, meaning);
        } catch (OSMRestrictionException unknownValue) {
            return Outcome.MALFORMED;
        }
    }

    /** The most particular tag that covers cars. GraphHopper gives up on a relation that has several. */
    private static @Nullable String valueForCars(Map<String, String> tags, String suffix) {
        String value = null;
        boolean coversCars = "restriction".equals(tags.get("type"));
        for (String vehicle : CarRules.VEHICLE_TYPES) {
            value = tags.getOrDefault("restriction:" + vehicle + suffix, value);
            coversCars |= ("restriction:" + vehicle).equals(tags.get("type"));
        }
        return value == null && coversCars ? tags.get("restriction" + suffix) : value;
    }

    private Outcome apply(OsmFile.Relation restriction, RestrictionTagParser.Result meaning) {
        long[] fromWays = members(restriction, "from", "way");
        long[] via = members(restriction, "via", "node");
        long[] toWays = members(restriction, "to", "way");
        long[] viaWays = members(restriction, "via", "way");
        if (viaWays.length > 0) {
            return via.length == 0 && fromWays.length == 1 && toWays.length == 1
                    ? applyViaWays(fromWays, viaWays, toWays, meaning.getRestrictionType())
                    : Outcome.MALFORMED;
        }
        String value = meaning.getRestriction();
        if (via.length != 1
                || !(fromWays.length == 1 || (fromWays.length > 1 && value.equals("no_entry")))
                || !(toWays.length == 1 || (toWays.length > 1 && value.equals("no_exit")))) {
            return Outcome.MALFORMED;
        }
        List<Arm> all = arms.get(via[0]);
        if (all.isEmpty()
                || Arrays.stream(fromWays).noneMatch(map::isRoad)
                || Arrays.stream(toWays).noneMatch(map::isRoad)) {
            return Outcome.OFF_THE_MAP;
        }
        if (onWays(all, fromWays).findAny().isEmpty()
                || onWays(all, toWays).findAny().isEmpty()) {
            return Outcome.MALFORMED;
        }
        List<Arm> from =
                onWays(all, fromWays).filter(arm -> arm.in() != Network.NONE).toList();
        List<Arm> to =
                onWays(all, toWays).filter(arm -> arm.out() != Network.NONE).toList();
        if (from.isEmpty() || to.isEmpty()) {
            return Outcome.AGAINST_ONE_WAY;
        }
        if (value.equals("no_u_turn") && Arrays.equals(fromWays, toWays)) {
            from.forEach(arm -> ban(arm, arm));
            return Outcome.APPLIED;
        }
        if (repeatsAWay(from) || repeatsAWay(to)) {
            return Outcome.AMBIGUOUS;
        }
        boolean bansTheNamed = meaning.getRestrictionType() == RestrictionType.NO;
        for (Arm exit : all) {
            if (to.contains(exit) == bansTheNamed) {
                from.forEach(entry -> ban(entry, exit));
            }
        }
        return Outcome.APPLIED;
    }

    /** The via ways may be listed in any order, and must make one line from the from-way to the to-way. */
    private Outcome applyViaWays(long[] fromWay, long[] viaWays, long[] toWay, RestrictionType type) {
        long[] nodes = Arrays.stream(viaWays).flatMap(map::nodesOf).distinct().toArray();
        if (!Stream.of(fromWay, viaWays, toWay).flatMapToLong(Arrays::stream).allMatch(map::isRoad)
                || !Arrays.stream(nodes).allMatch(map::has)) {
            return Outcome.OFF_THE_MAP;
        }
        List<List<Arm>> drives = Arrays.stream(nodes)
                .filter(node -> onWays(arms.get(node), viaWays).count() == 1)
                .boxed()
                .flatMap(start -> drives(start, fromWay, viaWays, toWay))
                .toList();
        List<List<Arm>> legal = drives.stream()
                .filter(drive -> drive.stream().allMatch(step -> step.out() != Network.NONE))
                .toList();
        if (legal.size() != 1) {
            return drives.isEmpty() ? Outcome.MALFORMED : legal.isEmpty() ? Outcome.AGAINST_ONE_WAY : Outcome.AMBIGUOUS;
        }
        List<Arm> drive = legal.get(0);
        int[] path = drive.stream().mapToInt(Arm::out).toArray();
        if (type == RestrictionType.NO) {
            builder.banPath(path);
            return Outcome.APPLIED;
        }
        for (int leg = 1; leg < path.length; leg++) {
            for (Arm exit : arms.get(drive.get(leg - 1).otherEnd())) {
                if (exit.out() != Network.NONE && exit.out() != path[leg]) {
                    int[] astray = Arrays.copyOf(path, leg + 1);
                    astray[leg] = exit.out();
                    builder.banPath(astray);
                }
            }
        }
        return Outcome.APPLIED;
    }

    /** Each way to come to this end of the via ways, follow all of them and leave, as the arms driven out by. */
    private Stream<List<Arm>> drives(long start, long[] fromWay, long[] viaWays, long[] toWay) {
        List<Arm> line = new ArrayList<>();
        long end = start;
        for (List<Arm> onward = onWays(arms.get(start), viaWays).toList(); !onward.isEmpty(); ) {
            if (onward.size() > 1 || line.size() + 2 == NetworkBuilder.MAX_PATH_EDGES) {
                return Stream.empty();
            }
            Arm step = onward.get(0);
            line.add(step);
            end = step.otherEnd();
            onward = onWays(arms.get(end), viaWays)
                    .filter(arm -> arm.in() != step.out() || arm.out() != step.in())
                    .toList();
        }
        if (!Arrays.stream(viaWays).allMatch(way -> line.stream().anyMatch(step -> step.way() == way))) {
            return Stream.empty();
        }
        List<Arm> exits = onWays(arms.get(end), toWay).toList();
        return onWays(arms.get(start), fromWay)
                .map(entry -> new Arm(entry.way(), entry.out(), entry.in(), start))
                .flatMap(entry -> exits.stream()
                        .map(exit -> Stream.of(List.of(entry), line, List.of(exit))
                                .flatMap(List::stream)
                                .toList()));
    }

    private void ban(Arm from, Arm to) {
        if (from.in() != Network.NONE && to.out() != Network.NONE) {
            builder.banTurn(from.in(), to.out());
        }
    }

    private static Stream<Arm> onWays(List<Arm> arms, long[] ways) {
        return arms.stream().filter(arm -> Arrays.stream(ways).anyMatch(way -> way == arm.way()));
    }

    private static boolean repeatsAWay(List<Arm> arms) {
        return arms.stream().mapToLong(Arm::way).distinct().count() < arms.size();
    }

    private static long[] members(OsmFile.Relation relation, String role, String type) {
        return relation.members().stream()
                .filter(member -> member.role().equals(role) && member.type().equals(type))
                .mapToLong(OsmFile.Member::id)
                .toArray();
    }
}
