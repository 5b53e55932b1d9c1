package dev.nearway.connectors.maps;

import dev.nearway.connectors.text.Progress;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.NetworkBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** One kind of map. To add another, implement this and list it in {@link MapFiles}. */
public interface MapFormat {
    /** As it stands in the list of what can be read. */
    String description();

    boolean recognizes(Path source) throws IOException;

    /** Every file on which the network depends. */
    default List<Path> files(Path source) throws IOException {
        return List.of(source);
    }

    ImportedMap read(Path source, ImportOptions options, Progress progress) throws IOException;

    /** Builds the network. A refusal names the file of edges. */
    static Network compile(NetworkBuilder builder, Path edges, Progress progress) {
        progress.begin("compiling the network", 0);
        try {
            return builder.build();
        } catch (BadInputException e) {
            throw new BadInputException(edges + ": " + e.getMessage(), e);
        }
    }
}
