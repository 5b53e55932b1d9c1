package dev.nearway.cli.options;

import dev.nearway.connectors.feeds.GtfsPoller;
import dev.nearway.engine.BadInputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --poll} and how its URL is asked. */
public final class PollOptions {
    private static final Duration USUAL_INTERVAL = Duration.ofSeconds(15);
    private static final Duration SHORTEST_INTERVAL = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    @Option(
            names = "--poll",
            paramLabel = "URL",
            description = "After the files, keeps sending the vehicle positions of this GTFS-Realtime feed.")
    private @Nullable String url;

    @Option(names = "--every", paramLabel = "DURATION", description = "How often to poll (default: 15s).")
    private @Nullable Duration interval;

    @Option(
            names = "--header",
            paramLabel = "'NAME: VALUE'",
            description = "An HTTP header to poll with, such as a key.")
    private List<String> headers = new ArrayList<>();

    /** Null without {@code --poll}. No message shows the URL's query or a header's value, which may be keys. */
    public @Nullable GtfsPoller poller() {
        if (url == null) {
            if (interval != null || !headers.isEmpty()) {
                throw new BadInputException("--every and --header are only for --poll URL: add it");
            }
            return null;
        }
        if (interval().compareTo(SHORTEST_INTERVAL) < 0) {
            throw new BadInputException("--every must be at least 100ms");
        }
        Map<String, String> byName = new LinkedHashMap<>();
        for (String header : headers) {
            String[] parts = header.split(":", 2);
            if (parts.length < 2) {
                throw new BadInputException("--header must be written as 'NAME: VALUE'");
            }
            byName.put(parts[0].strip(), parts[1].strip());
        }
        try {
            return new GtfsPoller(new URI(url), byName, PATIENCE);
        } catch (URISyntaxException problem) {
            throw new BadInputException("--poll is not a URL: " + problem.getReason());
        }
    }

    public Duration interval() {
        return interval == null ? USUAL_INTERVAL : interval;
    }
}
