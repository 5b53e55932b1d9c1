package dev.nearway.connectors.maps;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;

/**
 * Keeps the cache from evicting a network that a live process has opened: a job maps its file again at each restart,
 * perhaps weeks later. A pin is a shared lock on one byte of the file {@code pins}, which ends when its process does.
 */
final class CachePins {
    /** By file. Never closed, since closing any channel to a file drops all of the process's locks on it. */
    private static final Map<Path, FileChannel> CHANNELS = new HashMap<>();

    private CachePins() {}

    static synchronized void pin(Path entry) {
        try {
            channelFor(entry).lock(byteOf(entry), 1, true);
        } catch (OverlappingFileLockException | IOException pinnedAlreadyOrNoLocksHere) {
            // Where locks cannot be had, nothing is deleted either.
        }
    }

    static synchronized void deleteUnlessPinned(Path entry) {
        try (FileLock lock = channelFor(entry).tryLock(byteOf(entry), 1, false)) {
            if (lock != null) {
                Files.deleteIfExists(entry);
            }
        } catch (OverlappingFileLockException | IOException pinnedHereOrNoLocksHere) {
            // The entry stays.
        }
    }

    private static FileChannel channelFor(Path entry) throws IOException {
        Path pins = Files.createDirectories(requireNonNull(entry.getParent())).resolve("pins");
        FileChannel channel = CHANNELS.get(pins);
        if (channel == null) {
            channel = FileChannel.open(
                    pins, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
            CHANNELS.put(pins, channel);
        }
        return channel;
    }

    private static long byteOf(Path entry) {
        return entry.getFileName().toString().hashCode() & Integer.MAX_VALUE;
    }
}
