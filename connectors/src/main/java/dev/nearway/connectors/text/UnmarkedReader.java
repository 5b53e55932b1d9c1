package dev.nearway.connectors.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads bytes that do not say whether they are UTF-8 or a code page. The choice waits for the first byte outside ASCII,
 * however far in that is, and then holds for the whole file, so that one id is never read in two ways.
 */
final class UnmarkedReader extends Reader {
    /** Western words have an accent here and there. Cyrillic, Greek and East Asian code pages have whole runs. */
    private static final Pattern OTHER_SCRIPT = Pattern.compile("[^\\x00-\\x7f]{4}");

    private final BufferedInputStream in;
    private final @Nullable Charset codePage;
    private final Runnable onCodePage;
    private @Nullable Reader decided;

    /** @param codePage the one to use if the bytes are not UTF-8; null guesses */
    UnmarkedReader(BufferedInputStream in, @Nullable Charset codePage, Runnable onCodePage) {
        this.codePage = codePage;
        this.in = in;
        this.onCodePage = onCodePage;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (decided == null) {
            byte[] bytes = new byte[length];
            in.mark(length);
            int count = in.read(bytes);
            int ascii = 0;
            for (; ascii < count && bytes[ascii] >= 0; ascii++) {
                into[offset + ascii] = (char) bytes[ascii];
            }
            if (ascii >= count) {
                return count;
            }
            in.reset();
            decided = new InputStreamReader(in, guess(InputFiles.peek(in, length + InputFiles.BUFFER_BYTES)));
        }
        return decided.read(into, offset, length);
    }

    private Charset guess(byte[] sample) {
        String asUtf8 = new String(sample, StandardCharsets.UTF_8);
        long outsideAscii = asUtf8.chars().filter(c -> c > 0x7f).count();
        long undecodable = asUtf8.chars().filter(c -> c == '\uFFFD').count();
        if (2 * undecodable <= outsideAscii) {
            return StandardCharsets.UTF_8;
        }
        if (codePage != null) {
            return codePage;
        }
        if (OTHER_SCRIPT
                .matcher(new String(sample, StandardCharsets.ISO_8859_1))
                .find()) {
            return StandardCharsets.US_ASCII;
        }
        onCodePage.run();
        return Charset.forName("windows-1252");
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
