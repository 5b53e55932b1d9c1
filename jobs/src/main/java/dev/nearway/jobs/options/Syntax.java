package dev.nearway.jobs.options;

import java.time.Duration;
import picocli.CommandLine;

/** How options are written, wherever they are parsed. */
public final class Syntax {
    private Syntax() {}

    public static CommandLine applyTo(CommandLine parser) {
        return parser.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Duration.class, Durations::parse);
    }
}
