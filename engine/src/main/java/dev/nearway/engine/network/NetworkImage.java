package dev.nearway.engine.network;

import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Map;
import java.util.UUID;

/**
 * The bytes of a compiled network, little-endian: the magic word, the format version, the number of sections, the
 * fingerprint of all that follows, each section's length, and the sections, padded to eight bytes.
 */
final class NetworkImage {
    static final byte[] MAGIC = "NEARWAY\n".getBytes(StandardCharsets.US_ASCII);

    private static final int FORMAT_VERSION = 1;
    private static final int VERSION_AT = 8;
    private static final int SECTION_COUNT_AT = 12;
    private static final int FINGERPRINT_AT = 16;
    private static final int LENGTHS_AT = 24;

    private final ByteBuffer bytes;

    private NetworkImage(ByteBuffer bytes) {
        this.bytes = bytes.order(ByteOrder.LITTLE_ENDIAN);
    }

    static ByteBuffer allocate(long size) {
        if (size > Integer.MAX_VALUE - Long.BYTES) {
            throw new BadInputException("the network is too large: compiled, it would pass 2 GB");
        }
        return ByteBuffer.allocate((int) size).order(ByteOrder.LITTLE_ENDIAN);
    }

    static NetworkImage of(Map<Section, ByteBuffer> sections) {
        long size = LENGTHS_AT + padded((long) Integer.BYTES * sections.size());
        for (ByteBuffer section : sections.values()) {
            size += padded(section.capacity());
        }
        ByteBuffer bytes = allocate(size)
                .put(MAGIC)
                .putInt(FORMAT_VERSION)
                .putInt(sections.size())
                .putLong(0);
        sections.values().forEach(section -> bytes.putInt(section.capacity()));
        sections.values()
                .forEach(section ->
                        bytes.position((int) padded(bytes.position())).put(section.clear()));
        NetworkImage image = new NetworkImage(bytes.clear());
        bytes.putLong(FINGERPRINT_AT, image.digest());
        return image;
    }

    static NetworkImage map(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            long size = Math.min(channel.size(), Integer.MAX_VALUE);
            NetworkImage image = new NetworkImage(channel.map(FileChannel.MapMode.READ_ONLY, 0, size));
            if (size < LENGTHS_AT || !image.bytes.slice(0, MAGIC.length).equals(ByteBuffer.wrap(MAGIC))) {
                throw new BadInputException(file + " is not a compiled network");
            }
            int version = image.bytes.getInt(VERSION_AT);
            if (version != FORMAT_VERSION) {
                throw new BadInputException(file + " has format version " + version + ", and this Nearway reads up to "
                        + FORMAT_VERSION + ": upgrade, or import the map again");
            }
            if (image.digest() != image.fingerprint()
                    || image.bytes.getInt(SECTION_COUNT_AT) != Section.values().length) {
                throw new BadInputException(file + " is damaged or cut short: import the map again");
            }
            return image;
        }
    }

    /** Replaces the file in one step, since other processes may have the old one mapped. */
    void write(Path file) throws IOException {
        Path partial = file.resolveSibling("." + file.getFileName() + "." + UUID.randomUUID());
        try {
            try (FileChannel channel =
                    FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                for (ByteBuffer left = bytes.duplicate(); left.hasRemaining(); ) {
                    channel.write(left);
                }
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    long fingerprint() {
        return bytes.getLong(FINGERPRINT_AT);
    }

    ByteBuffer section(Section wanted) {
        long start = LENGTHS_AT + padded((long) Integer.BYTES * bytes.getInt(SECTION_COUNT_AT));
        int lengthAt = LENGTHS_AT;
        for (Section section : Section.values()) {
            if (section == wanted) {
                break;
            }
            start += padded(bytes.getInt(lengthAt));
            lengthAt += Integer.BYTES;
        }
        return bytes.slice((int) start, bytes.getInt(lengthAt)).order(ByteOrder.LITTLE_ENDIAN);
    }

    int[] copyOfInts(Section section) {
        IntBuffer source = section(section).asIntBuffer();
        int[] copy = new int[source.remaining()];
        source.get(copy);
        return copy;
    }

    private long digest() {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(bytes.duplicate().position(LENGTHS_AT));
            return ByteBuffer.wrap(digest.digest()).getLong();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    private static long padded(long size) {
        return (size + 7) & ~7L;
    }
}
