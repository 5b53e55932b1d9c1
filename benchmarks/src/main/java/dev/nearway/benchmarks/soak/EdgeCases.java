package dev.nearway.benchmarks.soak;

import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.network.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the simulator does not send: every kind of query and filter, attributes, things that expire or fall silent, removals, and
 * records that come late or cannot be used. A few ids are used over and over, so records replace and revive each other.
 *
 * @param step milliseconds
 */
record EdgeCases(Network network, SplittableRandom random, long step) {
    private static final int IDS = 12;
    private static final int ROUTE_EDGES = 6;
    private static final int RIDES_A_STEP = 3;

    /** @param value JSON or junk, with single quotes for double ones. Null is a tombstone */
    record Message(Topic topic, String key, @Nullable String value) {}

    List<Message> at(long time) {
        List<Message> messages = new ArrayList<>();
        String dated = "{'time':" + time + ",";
        messages.add(new Message(Topic.POSITIONS, id("van"), dated + object("'free'") + "}"));
        messages.add(new Message(Topic.WEIGHTS, edge(), dated + weight(time) + "}"));
        messages.add(new Message(
                Topic.QUERIES, id("odd"), random.nextInt(4) == 0 ? null : dated + query() + expiry(time) + "}"));
        for (int i = 0; i < RIDES_A_STEP; i++) {
            messages.add(new Message(
                    Topic.QUERIES, id("ride"), random.nextInt(6) == 0 ? null : dated + pooled() + expiry(time) + "}"));
        }
        messages.add(new Message(
                Topic.QUERIES,
                id(oneOf("area", "area", "odd", "ride")),
                random.nextInt(4) == 0 ? null : dated + overPlaces() + "}"));
        messages.add(new Message(Topic.PLACES, id("kiosk"), dated + object("'charger'") + expiry(time) + "}"));
        // Behind a record of this step, so that whether it is late does not depend on how the partition is fetched.
        messages.add(new Message(Topic.PLACES, id("kiosk"), "{'time':" + (time - 3 * step) + "," + object("") + "}"));
        messages.add(unusable(dated));
        return messages;
    }

    private String object(String tags) {
        return random.nextInt(6) == 0
                ? "'removed':true"
                : "'at':" + location() + ",'tags':[" + tags + "],'directed':" + random.nextBoolean()
                        + oneOf("", ",'attributes':{'battery':" + random.nextInt(100) + "}");
    }

    /** For a simulated taxi. */
    Map<String, Double> attributes() {
        return new TreeMap<>(Map.of("battery", random.nextInt(200) / 2.0, "seats", oneOf(4.0, 7.0)));
    }

    private String expiry(long time) {
        return oneOf("", ",'expires':" + (time + random.nextLong(-step, 10 * step)));
    }

    private String weight(long time) {
        return oneOf("'closed':true", "'cost':" + random.nextInt(200), "'speed':" + random.nextInt(5, 90))
                + ",'expires':" + (time + random.nextLong(20 * step));
    }

    private String query() {
        String vehicle = "'vehicle':'" + id(oneOf("van", "taxi")) + "'";
        String via = "'via':[" + location() + "," + location() + "]";
        String k = "'k':" + random.nextInt(1, 6);
        String radius = "'radius':" + random.nextInt(30, 150);
        return String.join(
                        ",",
                        oneOf(
                                "'at':" + location() + ",'paths':" + random.nextBoolean(),
                                "'at':" + location() + ",'costTolerance':" + random.nextInt(10),
                                "'at':" + location() + "," + reporting(),
                                vehicle + "," + reporting(),
                                vehicle,
                                route(),
                                via,
                                via + "," + vehicle),
                        oneOf(
                                "'target':'VEHICLES'",
                                "'target':'VEHICLES','allOf':['free']",
                                "'target':'PLACES'",
                                "'target':'PLACES','anyOf':['charger','parking']"),
                        oneOf(k, radius, k + "," + radius),
                        oneOf("'direction':'FROM_QUERY'", "'direction':'TO_QUERY'"),
                        "'ordered':" + (random.nextInt(3) > 0))
                + filter();
    }

    /** Several stand at one vertex, which makes ties. Now and then one has another target than its pool. */
    private String pooled() {
        String stand = "'at':{'vertex':'" + network.vertexId(0) + "'}";
        return String.join(
                        ",",
                        "'pool':'" + oneOf("day", "day", "day", "night") + "'",
                        oneOf(stand, stand, "'at':" + location(), "'vehicle':'" + id("van") + "'"),
                        random.nextInt(12) == 0 ? "'target':'PLACES'" : "'target':'VEHICLES','direction':'TO_QUERY'",
                        oneOf("'k':1", "'k':3", "'k':8,'allOf':['free']", "'radius':90"))
                + oneOf("", ",'switchCost':40")
                + oneOf("", "", ",'priority':60")
                + oneOf("", "", "," + reporting());
    }

    private String overPlaces() {
        return oneOf("'over':{}", "'over':{'anyOf':['charger']}", "'over':{'where':{'battery':{'min':30}}}")
                + ",'target':'VEHICLES','direction':'TO_QUERY',"
                + oneOf(
                        "'radius':60",
                        "'radius':90,'k':2,'allOf':['free']",
                        "'k':2,'of':'" + id("taxi") + "'",
                        "'k':1,'include':['metres'],'of':'" + id("van") + "'");
    }

    private String reporting() {
        String margin = "'margin':" + random.nextInt(30);
        String include = "'include':[" + oneOf("'at','metres','geometry'", "'tags','attributes'") + "]";
        return oneOf(margin, include, margin + "," + include);
    }

    private String filter() {
        String ids = Stream.of("van", "taxi", "taxi", "kiosk", "kiosk")
                .map(kind -> "'" + id(kind) + "'")
                .toList()
                .toString();
        return oneOf(
                "",
                "",
                ",'noneOf':['free','parking']",
                ",'where':{'battery':{'min':" + random.nextInt(60) + "}}",
                ",'where':{'battery':{'max':80},'seats':{'min':7,'max':7}},'except':" + ids,
                ",'ids':" + ids,
                ",'except':" + ids);
    }

    private String route() {
        List<String> ids = new ArrayList<>();
        for (int edge = random.nextInt(network.edgeCount()); edge != Network.NONE; edge = onward(edge, ids.size())) {
            ids.add("'" + network.edgeId(edge) + "'");
        }
        return "'route':" + ids;
    }

    private int onward(int edge, int legs) {
        int junction = network.head(edge);
        int[] choices = IntStream.range(network.firstEdge(junction), network.firstEdge(junction + 1))
                .filter(next -> network.continues(edge, next))
                .toArray();
        return legs == ROUTE_EDGES || choices.length == 0 ? Network.NONE : choices[random.nextInt(choices.length)];
    }

    private Message unusable(String dated) {
        return oneOf(
                new Message(Topic.POSITIONS, id("van"), "<van/>"),
                new Message(Topic.POSITIONS, id("van"), dated + "'at':{'lon':0,'lat':-89}}"),
                new Message(Topic.WEIGHTS, "nowhere", dated + "'cost':1}"),
                new Message(Topic.QUERIES, id("odd"), dated + "'target':'PLACES','k':0,'at':" + location() + "}"));
    }

    private String location() {
        return random.nextInt(4) == 0
                ? "{'vertex':'" + network.vertexId(random.nextInt(network.vertexCount())) + "'}"
                : "{'edge':'" + edge() + "','fraction':" + random.nextInt(9) / 8.0 + "}";
    }

    private String edge() {
        return network.edgeId(random.nextInt(network.edgeCount()));
    }

    private String id(String kind) {
        return kind + "-" + (1 + random.nextInt(IDS));
    }

    @SafeVarargs
    private <T> T oneOf(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
