package dev.nearway.server.osrm;

import static dev.nearway.engine.BadInputException.quote;

import dev.nearway.engine.network.Point;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The coordinates and options of a request, in OSRM's syntax. */
final class OsrmRequest {
    /** Possessive, or a long run of digits would be split in every way before it is refused. */
    private static final String NUMBER = "-?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,2})?";

    private static final Pattern COORDINATE = Pattern.compile("(" + NUMBER + "),(" + NUMBER + ")");
    private static final Pattern POLYLINE = Pattern.compile("polyline(6?)\\((.*)\\)");
    private static final Set<String> GENERAL = Set.of(
            "bearings",
            "radiuses",
            "hints",
            "generate_hints",
            "approaches",
            "exclude",
            "snapping",
            "skip_waypoints",
            "token");

    final List<Point> points;
    private final Map<String, List<String>> options;

    /** @param own the options of the service */
    OsrmRequest(String coordinates, Map<String, List<String>> options, Set<String> own) {
        this.options = options;
        points = points(coordinates);
        for (String name : options.keySet()) {
            if (!GENERAL.contains(name) && !own.contains(name)) {
                throw new OsrmException("InvalidQuery", "There is no option " + quote(name) + ".");
            }
        }
        if (options.containsKey("exclude")) {
            throw new OsrmException("InvalidValue", "Exclude flag combination is not supported.");
        }
        option("generate_hints", "true|false", "");
        option("snapping", "default|any", "");
        if (forEachPoint("approaches", "unrestricted|curb|opposite").stream()
                .anyMatch(side -> side.matches("curb|opposite"))) {
            throw unsupported("approaches other than unrestricted");
        }
    }

    static OsrmException unsupported(String what) {
        return new OsrmException("NotImplemented", "Nearway does not support " + what + ".");
    }

    private static List<Point> points(String given) {
        if (given.endsWith(".flatbuffers")) {
            throw unsupported("flatbuffers");
        }
        String text = given.replaceFirst("\\.json$", "");
        Matcher polyline = POLYLINE.matcher(text);
        List<Point> points = polyline.matches()
                ? EncodedPolyline.decode(polyline.group(2), polyline.group(1).isEmpty() ? 1e5 : 1e6)
                : Stream.of(text.split(";", -1)).map(OsrmRequest::point).toList();
        if (points.stream().anyMatch(point -> Math.abs(point.x()) > 180 || Math.abs(point.y()) > 90)) {
            throw new OsrmException("InvalidValue", "Invalid coordinate value.");
        }
        return points;
    }

    private static Point point(String text) {
        Matcher pair = COORDINATE.matcher(text);
        if (!pair.matches()) {
            throw new OsrmException("InvalidQuery", quote(text) + " is not longitude,latitude.");
        }
        return new Point(Double.parseDouble(pair.group(1)), Double.parseDouble(pair.group(2)));
    }

    /** @param form a regular expression */
    String option(String name, String form, String otherwise) {
        List<String> given = options.getOrDefault(name, List.of());
        return given.isEmpty() ? otherwise : checked(name, given.get(given.size() - 1), Pattern.compile(form));
    }

    private static String checked(String name, String value, Pattern form) {
        if (!form.matcher(value).matches()) {
            throw new OsrmException("InvalidQuery", "The option " + name + " cannot be " + quote(value) + ".");
        }
        return value;
    }

    /** NaN if it is not given. */
    double positive(String name) {
        double value = Double.parseDouble(option(name, NUMBER, "NaN"));
        if (value <= 0) {
            throw new OsrmException("InvalidOptions", name + " must be above 0.");
        }
        return value;
    }

    private List<String> list(String name, String form) {
        Pattern element = Pattern.compile(form);
        return Stream.of(option(name, "(?s).*", "").split(";", -1))
                .map(value -> checked(name, value, element))
                .toList();
    }

    /** Empty text stands for the default. */
    List<String> forEachPoint(String name, String form) {
        List<String> values =
                options.containsKey(name) ? list(name, "|" + form) : Collections.nCopies(points.size(), "");
        if (values.size() != points.size()) {
            throw new OsrmException(
                    "InvalidOptions", "Number of elements in " + name + " does not match the number of coordinates.");
        }
        return values;
    }

    List<String> radiuses() {
        return forEachPoint("radiuses", "unlimited|(?!-)" + NUMBER);
    }

    List<Integer> indexes(String name) {
        if (option(name, "(?s).*", "all").equals("all")) {
            return IntStream.range(0, points.size()).boxed().toList();
        }
        List<Integer> indexes =
                list(name, "\\d{1,9}").stream().map(Integer::valueOf).toList();
        if (Collections.max(indexes) >= points.size()) {
            throw new OsrmException(
                    "InvalidOptions", "The indexes in " + name + " must be below the number of coordinates.");
        }
        return indexes;
    }

    boolean listsWaypoints() {
        return option("skip_waypoints", "true|false", "false").equals("false");
    }
}
