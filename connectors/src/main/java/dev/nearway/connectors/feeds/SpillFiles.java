package dev.nearway.connectors.feeds;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Temporary files that are deleted on closing, or else when Ctrl-C ends the JVM. */
final class SpillFiles implements Closeable {
    private final Path folder;
    private final List<Path> files = new ArrayList<>();

    SpillFiles() throws IOException {
        folder = Files.createTempDirectory("nearway-feed-");
        folder.toFile().deleteOnExit();
    }

    /** A path that is not yet in use. */
    Path newFile() {
        Path file = folder.resolve(Integer.toString(files.size()));
        file.toFile().deleteOnExit();
        files.add(file);
        return file;
    }

    @Override
    public void close() throws IOException {
        for (Path file : files) {
            Files.deleteIfExists(file);
        }
        Files.deleteIfExists(folder);
    }
}
