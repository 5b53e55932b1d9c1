package dev.nearway.jobs.options;

import dev.nearway.engine.BadInputException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.TypeConversionException;

/** Durations as options write them: {@code 250ms}, {@code 8s}, {@code 5m}, {@code 2h}, {@code 1d}. */
final class Durations {
    private static final Pattern FORM = Pattern.compile("(\\d{1,9})(ms|s|m|h|d)");

    private Durations() {}

    static Duration parse(String text) {
        Matcher parts = FORM.matcher(text.equals("0") ? "0s" : text);
        if (!parts.matches()) {
            throw new TypeConversionException(
                    BadInputException.quote(text) + " is not a duration such as 250ms, 8s or 5m");
        }
        ChronoUnit unit =
                switch (parts.group(2)) {
                    case "ms" -> ChronoUnit.MILLIS;
                    case "s" -> ChronoUnit.SECONDS;
                    case "m" -> ChronoUnit.MINUTES;
                    case "h" -> ChronoUnit.HOURS;
                    default -> ChronoUnit.DAYS;
                };
        return Duration.of(Long.parseLong(parts.group(1)), unit);
    }
}
