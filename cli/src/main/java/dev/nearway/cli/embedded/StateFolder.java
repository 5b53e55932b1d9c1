package dev.nearway.cli.embedded;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.BadInputException;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.util.FileUtils;

/** The folder of {@code --state-dir}: checkpoints, savepoints and the embedded broker's topics. One job has it at a time. */
public final class StateFolder implements AutoCloseable {
    private static final String METADATA = "_metadata";

    private final Path root;
    private final FileChannel lock;
    private final Optional<Path> newestSnapshot;

    private StateFolder(Path root, FileChannel lock) throws IOException {
        this.root = root;
        this.lock = lock;
        newestSnapshot = keepOnlyNewest();
    }

    public static StateFolder open(Path root) throws IOException {
        FileChannel lock;
        try {
            Files.createDirectories(root.resolve("snapshots"));
            lock = FileChannel.open(root.resolve("job.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new BadInputException("--state-dir " + root + " is not a folder that can be written to", e);
        }
        if (!FolderLocks.tryLock(lock)) {
            lock.close();
            throw new BadInputException("--state-dir " + root + " is in use by another job");
        }
        try {
            return new StateFolder(root.toAbsolutePath(), lock);
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    public Path brokerData() {
        return root.resolve("kafka");
    }

    /** Where checkpoints and savepoints go. */
    public Path snapshots() {
        return root.resolve("snapshots");
    }

    /** The newest checkpoint or savepoint that the folder held when it was opened. */
    public Optional<Path> newestSnapshot() {
        return newestSnapshot;
    }

    private Optional<Path> keepOnlyNewest() throws IOException {
        NavigableMap<Long, Path> byNumber = new TreeMap<>();
        try (Stream<Path> found = Files.find(snapshots(), 3, (file, attributes) -> file.endsWith(METADATA))) {
            for (Path metadata : found.toList()) {
                byNumber.put(numberOf(metadata), requireNonNull(metadata.getParent()));
            }
        }
        Optional<Path> newest = Optional.ofNullable(byNumber.lastEntry()).map(Map.Entry::getValue);
        try (Stream<Path> runs = Files.list(snapshots())) {
            for (Path run : runs.toList()) {
                if (newest.filter(kept -> kept.startsWith(run)).isEmpty()) {
                    FileUtils.deleteFileOrDirectory(run.toFile());
                }
            }
        }
        return newest;
    }

    /** Flink numbers checkpoints and savepoints in one series, which goes on across restores. */
    private static long numberOf(Path metadata) {
        try (DataInputStream in = new DataInputStream(Files.newInputStream(metadata))) {
            String location = requireNonNull(metadata.getParent()).toUri().toString();
            return Checkpoints.loadCheckpointMetadata(in, StateFolder.class.getClassLoader(), location)
                    .getCheckpointId();
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException("the saved state " + metadata + " is damaged", e);
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
