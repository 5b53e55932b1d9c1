package dev.nearway.connectors.text;

import dev.nearway.engine.BadInputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.ProxyInputStream;

/** Opens users' files as bytes. Every failure, also one halfway through, is a {@link BadInputException}. */
public final class InputFiles {
    static final int BUFFER_BYTES = 1 << 16;

    private static final int MAGIC_BYTES = 10;

    private InputFiles() {}

    /** Begins a stage of progress, and streams the file, unpacked if its first bytes say gzip or bzip2. */
    public static BufferedInputStream open(Path file, Progress progress) throws IOException {
        BufferedInputStream raw = new BufferedInputStream(openRaw(file, progress), BUFFER_BYTES);
        try {
            String magic = new String(peek(raw, MAGIC_BYTES), StandardCharsets.ISO_8859_1);
            if (magic.startsWith("\037\213")) {
                return guarded(
                        file,
                        GzipCompressorInputStream.builder()
                                .setInputStream(raw)
                                .setDecompressConcatenated(true)
                                .get());
            }
            return guarded(file, magic.matches("BZh[1-9]1AY&SY") ? new BZip2CompressorInputStream(raw, true) : raw);
        } catch (IOException e) {
            raw.close();
            throw damaged(file, e);
        }
    }

    /** The next bytes, which stay unread. */
    public static byte[] peek(BufferedInputStream in, int count) throws IOException {
        in.mark(count);
        byte[] bytes = in.readNBytes(count);
        in.reset();
        return bytes;
    }

    /** Refuses a path that is missing, a folder, or not for this user to read. */
    public static void requireReadable(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder, not a file");
        }
        if (!Files.isReadable(file)) {
            throw new BadInputException(file + (Files.exists(file) ? " may not be read" : " does not exist"));
        }
    }

    private static InputStream openRaw(Path file, Progress progress) {
        requireReadable(file);
        progress.begin("reading " + file.getFileName(), file.toFile().length());
        try {
            // Unlike the stream of Files.newInputStream, this one also reads pipes.
            return new ProxyInputStream(new FileInputStream(file.toFile())) {
                @Override
                protected void afterRead(int count) {
                    progress.advance(Math.max(count, 0));
                }
            };
        } catch (FileNotFoundException e) {
            throw new BadInputException("cannot open " + e.getMessage(), e);
        }
    }

    private static BufferedInputStream guarded(Path file, InputStream in) {
        return new BufferedInputStream(
                new ProxyInputStream(in) {
                    @Override
                    protected void handleIOException(IOException e) {
                        throw damaged(file, e);
                    }
                },
                BUFFER_BYTES);
    }

    private static BadInputException damaged(Path file, IOException cause) {
        return new BadInputException(
                file + (cause instanceof EOFException ? " is cut short" : " is damaged: " + cause.getMessage()), cause);
    }
}
