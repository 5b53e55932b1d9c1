package dev.nearway.engine.model;

import static dev.nearway.engine.BadInputException.quote;

import dev.nearway.engine.BadInputException;
import dev.nearway.engine.network.CostScale;
import dev.nearway.engine.world.Attributes;
import dev.nearway.engine.world.Tags;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The limits on the fields of a record, as docs/records.md lists them. Each check gives its value back. */
public final class Limits {
    public static final int MAX_TEXT_BYTES = 256;
    private static final int MAX_TAGS = 32;
    private static final int MAX_ATTRIBUTES = 32;
    private static final int MAX_IDS = 1000;

    /** The end of the year 9999. Times within this far of the epoch leave room for any sum of durations. */
    private static final long LAST_TIME = 253_402_300_799_999L;

    private static final long SECONDS_TO_2001 = 1_000_000_000;

    private static final long DAY_MILLIS = 86_400_000;

    private Limits() {}

    public static String text(String field, String text) {
        if (text.isEmpty()) {
            throw new BadInputException(field + " is empty");
        }
        if (text.length() > MAX_TEXT_BYTES / 3 && text.getBytes(StandardCharsets.UTF_8).length > MAX_TEXT_BYTES) {
            throw new BadInputException(field + " " + quote(text) + " is longer than " + MAX_TEXT_BYTES + " bytes");
        }
        return text;
    }

    public static Tags tags(String field, List<String> tags) {
        checkTags(field, tags);
        return Tags.of(tags);
    }

    static void checkTags(String field, List<String> tags) {
        checkTexts(field, tags, MAX_TAGS, "a tag");
    }

    public static Attributes attributes(@Nullable Map<String, Double> numbers) {
        if (numbers == null) {
            return Attributes.NONE;
        }
        checkNames("attributes", List.copyOf(numbers.keySet()));
        return Attributes.of(numbers);
    }

    /** Of attributes. */
    public static void checkNames(String field, List<String> names) {
        checkTexts(field, names, MAX_ATTRIBUTES, "the name of an attribute");
    }

    public static List<String> ids(String field, List<String> ids) {
        checkTexts(field, ids, MAX_IDS, "an id in " + field);
        return ids;
    }

    private static void checkTexts(String field, List<String> texts, int most, String each) {
        if (texts.size() > most) {
            throw new BadInputException(field + " has " + texts.size() + " entries, and the limit is " + most);
        }
        for (int i = 0; i < texts.size(); i++) {
            text(each, texts.get(i));
        }
    }

    public static long time(String field, long millis) {
        if (millis > LAST_TIME || millis < -LAST_TIME) {
            throw new BadInputException(field + " " + millis + " is beyond the year 9999: it must be in milliseconds");
        }
        return millis;
    }

    /** Refuses a time that would be within a day of the record's arrival if it were seconds. */
    public static void checkNotSeconds(long time, long arrival) {
        if (Math.abs(1000 * time - arrival) < DAY_MILLIS) {
            throw new BadInputException(
                    "time " + time + " is in 1970: it looks like seconds, and must be in milliseconds");
        }
    }

    public static long expiry(long expires, long time) {
        if (expires < time) {
            throw new BadInputException(
                    "expires is " + expires + ", before the record's time " + time + ": both are epoch milliseconds");
        }
        return expires;
    }

    /** Of a place or a query. It may lie before the record's time, unless it can only be meant as seconds. */
    public static long lifeEnd(@Nullable Long expires, long time) {
        if (expires != null && expires >= time / 1000 && expires < time / 100 && expires > SECONDS_TO_2001) {
            throw new BadInputException(
                    "expires is " + expires + ", which looks like seconds: it must be in milliseconds");
        }
        return expires == null ? Update.NEVER : time("expires", expires);
    }

    static int edgeUnits(int units) {
        if (units < 0 || units > CostScale.MAX_EDGE_UNITS) {
            throw new BadInputException(
                    "an edge's cost is " + units + " units, and must be from 0 to " + CostScale.MAX_EDGE_UNITS);
        }
        return units;
    }

    public static double amount(String field, double value) {
        if (!Double.isFinite(value) || value < 0) {
            throw new BadInputException(field + " is " + value + ", and must be a number from 0 up");
        }
        return value;
    }
}
