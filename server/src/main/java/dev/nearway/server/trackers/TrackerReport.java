package dev.nearway.server.trackers;

import static dev.nearway.engine.BadInputException.quote;

import dev.nearway.connectors.wire.IsoTimes;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.model.Limits;
import dev.nearway.schemas.At;
import dev.nearway.schemas.Position;
import dev.nearway.server.http.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a tracker says, whichever way it was written.
 *
 * @param speed in any unit
 * @param battery percent
 * @param tags with commas between them
 */
record TrackerReport(
        @Nullable String id,
        @Nullable String time,
        @Nullable Double lon,
        @Nullable Double lat,
        @Nullable Double heading,
        @Nullable Double speed,
        @Nullable Double battery,
        boolean isValid,
        @Nullable String tags) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");

    /** A smaller count since the epoch is of seconds. */
    private static final long FEWEST_MILLIS = 100_000_000_000L;

    /** From the parameters of OsmAnd's protocol. */
    static TrackerReport ofParameters(Map<String, String> given) {
        Map<String, String> values = new HashMap<>(given);
        values.values().removeIf(String::isEmpty);
        String[] location = values.getOrDefault("location", "").split(",", -1);
        if (location.length == 2) {
            values.put("lat", location[0]);
            values.put("lon", location[1]);
        }
        return new TrackerReport(
                values.getOrDefault("id", values.get("deviceid")),
                values.get("timestamp"),
                number(values, "lon"),
                number(values, "lat"),
                number(values, values.containsKey("bearing") ? "bearing" : "heading"),
                number(values, "speed"),
                number(values, "batt"),
                !values.getOrDefault("valid", "").matches("(?i)false|0"),
                values.get("tags"));
    }

    private static @Nullable Double number(Map<String, String> values, String name) {
        String text = values.get(name);
        if (text != null && !NUMBER.matcher(text.strip()).matches()) {
            throw new BadInputException(name + " must be a number, not " + quote(text));
        }
        return text == null ? null : Double.valueOf(text.strip());
    }

    /** From the JSON that Traccar Client sends to the same address since its version 9. */
    static TrackerReport ofClientJson(JsonObject body, @Nullable String tags) {
        JsonObject location = body.object("location");
        JsonObject coords = location.object("coords");
        Double level = location.has("battery") ? location.object("battery").number("level") : null;
        return new TrackerReport(
                body.text("device_id"),
                location.text("timestamp"),
                coords.number("longitude"),
                coords.number("latitude"),
                coords.number("heading"),
                coords.number("speed"),
                level == null ? null : Math.rint(100 * level),
                true,
                tags);
    }

    /** From what a Traccar server forwards. The device's attribute {@code tags} goes before those of the address. */
    static TrackerReport ofForwardedJson(JsonObject body, @Nullable String tags) {
        JsonObject position = body.object("position");
        JsonObject device = body.object("device");
        String own = device.has("attributes") ? device.object("attributes").text("tags") : null;
        return new TrackerReport(
                device.text("uniqueId"),
                position.text("fixTime"),
                position.number("longitude"),
                position.number("latitude"),
                position.number("course"),
                position.number("speed"),
                position.has("attributes") ? position.object("attributes").number("batteryLevel") : null,
                !position.has("valid") || position.isTrue("valid"),
                own == null ? tags : own);
    }

    /** Empty if the tracker has no fix. */
    Optional<Position> position() {
        if (id == null) {
            throw new BadInputException("the device's id is missing");
        }
        if (!isValid || (lon == null && lat == null)) {
            return Optional.empty();
        }
        if (lon == null || lat == null || !Double.isFinite(lon + lat)) {
            throw new BadInputException("a position needs both its latitude and its longitude");
        }
        // For "unknown" devices say -1, or 0 while they stand.
        boolean hasHeading =
                heading != null && heading >= 0 && heading <= 360 && !(heading == 0 && (speed == null || speed <= 0));
        return Optional.of(Position.newBuilder()
                .setId(Limits.text("id", id))
                .setTime(time == null ? null : millis(time))
                .setAt(At.newBuilder()
                        .setLon(lon)
                        .setLat(lat)
                        .setHeading(hasHeading ? heading : null)
                        .build())
                .setTags(
                        tags == null
                                ? List.of()
                                : Stream.of(tags.split(",", -1))
                                        .map(String::strip)
                                        .filter(tag -> !tag.isEmpty())
                                        .toList())
                .setAttributes(battery != null && battery >= 0 && battery <= 100 ? Map.of("battery", battery) : null)
                .build());
    }

    private static long millis(String text) {
        if (text.matches("\\d{1,15}(\\.\\d+)?")) {
            double count = Double.parseDouble(text);
            return Math.round(count < FEWEST_MILLIS ? 1000 * count : count);
        }
        // A plus that was not escaped in an address arrives as a space.
        return IsoTimes.parse(text.replaceFirst("(?<=:\\d\\d(\\.\\d{1,9})?) (?=\\d\\d:?\\d\\d$)", "+"))
                .orElseThrow(() -> new BadInputException("the time " + quote(text)
                        + " is neither ISO-8601 nor seconds or milliseconds since the epoch"));
    }
}
