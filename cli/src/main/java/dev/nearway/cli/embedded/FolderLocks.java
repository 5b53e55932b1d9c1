package dev.nearway.cli.embedded;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;

/** Keeps two users out of one folder. The system frees a lock however its process ends. */
final class FolderLocks {
    private FolderLocks() {}

    /** The lock lasts until the file is closed. */
    static boolean tryLock(FileChannel file) throws IOException {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }
}
