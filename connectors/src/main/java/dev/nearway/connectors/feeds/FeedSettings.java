package dev.nearway.connectors.feeds;

import dev.nearway.engine.network.Network;
import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about feed files that they do not say themselves.
 *
 * @param network null where the command has none
 * @param columns a CSV header's name for each of Nearway's columns that it spells otherwise
 * @param zone of the times that name none; null reads them as UTC, with a note
 */
public record FeedSettings(
        @Nullable Network network,
        Map<String, String> columns,
        @Nullable ZoneId zone) {
    public static final FeedSettings DEFAULT = of(null);

    public static FeedSettings of(@Nullable Network network) {
        return new FeedSettings(network, Map.of(), null);
    }
}
