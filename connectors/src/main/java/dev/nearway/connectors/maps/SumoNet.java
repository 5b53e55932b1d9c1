package dev.nearway.connectors.maps;

import dev.nearway.connectors.sumo.SumoAttributes;
import dev.nearway.connectors.text.XmlElement;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.network.Point;
import dev.nearway.engine.network.UtmGrid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The part of a SUMO network that one class of vehicle may use. */
final class SumoNet {
    private static final Pattern UTM_ZONE =
            Pattern.compile("\\+proj=utm\\b.{0,200}\\+zone=([1-5]?\\d|60)\\b.{0,200}(WGS84|GRS80)");
    private static final double FALSE_NORTHING_IN_THE_SOUTH = 10_000_000;

    /**
     * An edge, as long and as fast as its quickest open lane.
     *
     * @param from empty, as is {@code to}, for one inside a junction
     * @param shape from end to end, or empty if it is straight
     */
    record Edge(String id, String from, String to, double metres, double seconds, List<Point> shape) {}

    /** @param via the next lane inside the junction; empty if there is none */
    record Connection(String fromLane, String toLane, String via, boolean turnsRound) {}

    final Map<String, Edge> edges = new LinkedHashMap<>();
    final Set<String> openLanes = new HashSet<>();
    final Map<String, Point> junctions = new HashMap<>();
    final List<Connection> connections = new ArrayList<>();

    private final VehicleClass vehicle;
    private final Set<String> allEdges = new HashSet<>();
    private int closedEdges;
    private String projection = "";
    private @Nullable UtmGrid grid;

    SumoNet(VehicleClass vehicle) {
        this.vehicle = vehicle;
    }

    void add(XmlElement element) {
        switch (element.name()) {
            case "location" -> locate(element);
            case "edge" -> addEdge(element);
            case "junction" -> addJunction(element);
            case "connection" -> addConnection(element);
            default -> {
                // Types, traffic lights and roundabouts have no bearing on costs.
            }
        }
    }

    private void locate(XmlElement location) {
        projection = location.get("projParameter").replaceFirst("^!$", "");
        Matcher utm = UTM_ZONE.matcher(projection.substring(0, Math.min(projection.length(), 200)));
        if (utm.find()) {
            Point shift = SumoAttributes.points(location, "netOffset").stream()
                    .findFirst()
                    .orElse(new Point(0, 0));
            double south = projection.contains("+south") ? FALSE_NORTHING_IN_THE_SOUTH : 0;
            grid = new UtmGrid(Integer.parseInt(utm.group(1)), shift.x(), shift.y() + south);
        }
    }

    private void addEdge(XmlElement edge) {
        String id = SumoAttributes.id(edge, "id");
        if (!allEdges.add(id)) {
            throw new BadInputException("edge " + BadInputException.quote(id) + " is given twice");
        }
        boolean isRoad = edge.get("function").isEmpty() || edge.get("function").equals("normal");
        if (!isRoad && !edge.get("function").equals("internal")) {
            return;
        }
        List<XmlElement> lanes = edge.children("lane").toList();
        XmlElement quickest = null;
        for (int index = 0; index < lanes.size(); index++) {
            XmlElement lane = lanes.get(index);
            if (vehicle.mayUse(lane) && SumoAttributes.amount(lane, "speed") > 0) {
                openLanes.add(id + "_" + index);
                quickest = quickest == null || seconds(lane) < seconds(quickest) ? lane : quickest;
            }
        }
        if (quickest == null) {
            closedEdges += isRoad ? 1 : 0;
            return;
        }
        String from = isRoad ? SumoAttributes.id(edge, "from") : "";
        String to = isRoad ? SumoAttributes.id(edge, "to") : "";
        edges.put(
                id,
                new Edge(
                        id,
                        from,
                        to,
                        SumoAttributes.amount(quickest, "length"),
                        seconds(quickest),
                        SumoAttributes.points(edge, "shape")));
    }

    private double seconds(XmlElement lane) {
        return SumoAttributes.amount(lane, "length")
                / Math.min(SumoAttributes.amount(lane, "speed"), vehicle.topSpeed());
    }

    private void addJunction(XmlElement junction) {
        if (!junction.get("type").equals("internal")) {
            junctions.put(
                    SumoAttributes.id(junction, "id"),
                    new Point(SumoAttributes.finite(junction, "x"), SumoAttributes.finite(junction, "y")));
        }
    }

    private void addConnection(XmlElement connection) {
        if (vehicle.mayUse(connection)) {
            connections.add(new Connection(
                    lane(connection, "from"),
                    lane(connection, "to"),
                    connection.get("via"),
                    connection.get("dir").equalsIgnoreCase("t")));
        }
    }

    private String lane(XmlElement connection, String end) {
        String edge = SumoAttributes.id(connection, end);
        if (!allEdges.contains(edge)) {
            throw new BadInputException(
                    "a connection names edge " + BadInputException.quote(edge) + ", which is not given before it");
        }
        return edge + "_" + connection.integer(end + "Lane");
    }

    /** Null if the network is on a plane, or on a grid of another kind. */
    @Nullable
    UtmGrid grid() {
        return grid;
    }

    String vehicleClass() {
        return vehicle.name();
    }

    List<String> omissions() {
        List<String> lines = new ArrayList<>();
        if (closedEdges > 0) {
            lines.add("edges closed to --vehicle-class " + vehicle.name() + ": " + closedEdges);
        }
        if (grid == null && !projection.isEmpty()) {
            lines.add("coordinates stay x and y, since this projection is not UTM: "
                    + BadInputException.quote(projection));
        }
        return lines;
    }
}
