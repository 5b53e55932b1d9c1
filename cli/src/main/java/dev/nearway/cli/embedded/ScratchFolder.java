package dev.nearway.cli.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.util.FileUtils;

/** A temporary folder that goes, with all it holds, when it is closed, or else when the JVM ends. */
public final class ScratchFolder implements AutoCloseable {
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> OPEN.forEach(path -> FileUtils.deleteDirectoryQuietly(path.toFile())),
                        "nearway-scratch"));
    }

    private final Path path;

    private ScratchFolder(Path path) {
        this.path = path;
        OPEN.add(path);
    }

    public static ScratchFolder create() throws IOException {
        return new ScratchFolder(Files.createTempDirectory("nearway-"));
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() throws IOException {
        FileUtils.deleteDirectory(path.toFile());
        OPEN.remove(path);
    }
}
