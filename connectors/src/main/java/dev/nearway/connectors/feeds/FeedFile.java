package dev.nearway.connectors.feeds;

import dev.nearway.connectors.text.Progress;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.network.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file of input records.
 *
 * @param topic the one that all its records belong to; null for JSON lines of any input type
 */
public record FeedFile(Path path, @Nullable Topic topic, FeedSettings settings) {
    public FeedFile {
        if (topic != null
                && !List.of(Topic.POSITIONS, Topic.PLACES, Topic.WEIGHTS).contains(topic)) {
            throw new IllegalArgumentException(topic + " have no columns");
        }
    }

    public FeedFile(Path path, @Nullable Topic topic) {
        this(path, topic, FeedSettings.DEFAULT);
    }

    /** Whether its name ends in one of these, such as {@code "json|jsonl"}, in any letter case and packed or not. */
    public boolean hasExtension(String alternatives) {
        return path.toString().matches("(?is).*\\.(" + alternatives + ")(\\.gz|\\.bz2)?");
    }

    /** For a format that cannot be read without the network. */
    public Network requireNetwork() {
        Network network = settings.network();
        if (network == null) {
            throw new BadInputException(path + " can be read only beside its network: give --network");
        }
        return network;
    }

    void read(Progress progress, FeedListener listener) throws IOException {
        FeedFormats.of(this).read(this, progress, listener);
    }
}
