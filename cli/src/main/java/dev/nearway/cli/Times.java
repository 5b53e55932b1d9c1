package dev.nearway.cli;

import dev.nearway.engine.BadInputException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import picocli.CommandLine.TypeConversionException;

/** Moments as options write them: epoch milliseconds, or ISO-8601 with an offset. */
final class Times {
    private Times() {}

    static Instant parse(String text) {
        try {
            return Instant.ofEpochMilli(
                    text.matches("\\d{1,14}")
                            ? Long.parseLong(text)
                            : OffsetDateTime.parse(text).toInstant().toEpochMilli());
        } catch (DateTimeException | ArithmeticException notATime) {
            throw new TypeConversionException(
                    BadInputException.quote(text) + " is not a time such as 2026-01-01T00:00:00Z");
        }
    }
}
