package dev.nearway.connectors.text;

import dev.nearway.engine.BadInputException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Opens users' text files: plain, gzip or bzip2; UTF-8, UTF-16, UTF-32 or Windows-1252; with or without a byte-order
 * mark. Bytes that make no sense in the file's encoding are read as U+FFFD, so that one bad line need not cost the
 * rest: pass whatever is kept through {@link #requireIntact}.
 */
public final class TextFiles {
    private static final int SAMPLE_BYTES = 1024;
    private static final int START_BYTES = 1 << 14;
    private static final char ESCAPE = 0x1b;
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char UNDECODABLE = '\uFFFD';

    private static final Pattern XML_ENCODING =
            Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!utf)([a-z][-\\w]*)", Pattern.CASE_INSENSITIVE);

    private TextFiles() {}

    public static BufferedReader open(Path file) throws IOException {
        return open(file, Progress.SILENT);
    }

    /** Also reports the share that has been read, and an encoding that had to be guessed. */
    public static BufferedReader open(Path file, Progress progress) throws IOException {
        return open(file, progress, Dialect.UNSTATED);
    }

    public static BufferedReader open(Path file, Progress progress, Dialect dialect) throws IOException {
        BufferedInputStream in = InputFiles.open(file, progress);
        try {
            BufferedReader text = new BufferedReader(decode(file, in, progress, dialect), InputFiles.BUFFER_BYTES);
            text.mark(SAMPLE_BYTES);
            char[] sample = new char[SAMPLE_BYTES];
            int count = Math.max(text.read(sample), 0);
            text.reset();
            requireText(file, new String(sample, 0, count));
            if (sample[0] == BYTE_ORDER_MARK) {
                text.skip(1);
            }
            return text;
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    /** The file's first few thousand bytes, to tell its kind by: unpacked, and one char each unless they are marked. */
    public static String start(Path file) throws IOException {
        try (BufferedInputStream in = InputFiles.open(file, Progress.SILENT)) {
            Charset marked = markedEncoding(in);
            String start =
                    new String(in.readNBytes(START_BYTES), marked == null ? StandardCharsets.ISO_8859_1 : marked);
            return start.indexOf(BYTE_ORDER_MARK) == 0 ? start.substring(1) : start;
        }
    }

    /** Gives the text back, unless some of it could not be decoded. */
    public static String requireIntact(String text) {
        return requireIntact(text, Dialect.UNSTATED);
    }

    public static String requireIntact(String text, Dialect dialect) {
        if (text.indexOf(UNDECODABLE) >= 0) {
            throw new BadInputException(BadInputException.quote(text)
                    + " has bytes of an unknown encoding: save the file as UTF-8" + dialect.orGive("--encoding"));
        }
        return text;
    }

    private static Reader decode(Path file, BufferedInputStream in, Progress progress, Dialect dialect)
            throws IOException {
        Charset marked = markedEncoding(in);
        if (marked != null) {
            return new InputStreamReader(in, marked);
        }
        String guess = file + " is not UTF-8, and is read as Windows-1252"
                + (dialect.hasOptions() ? "; --encoding names another code page" : "");
        Charset declared = declaredCodePage(in);
        return new UnmarkedReader(in, declared == null ? dialect.codePage() : declared, () -> progress.note(guess));
    }

    /** That of an XML declaration. Editors save as UTF-8 and leave it be, so it counts only for bytes that are not. */
    private static @Nullable Charset declaredCodePage(BufferedInputStream in) throws IOException {
        Matcher declaration = XML_ENCODING.matcher(new String(InputFiles.peek(in, 100), StandardCharsets.ISO_8859_1));
        if (!declaration.lookingAt() || !Charset.isSupported(declaration.group(1))) {
            return null;
        }
        Charset declared = Charset.forName(declaration.group(1));
        // Files that claim these two are written in the superset, as browsers know.
        boolean isWestern = declared.equals(StandardCharsets.ISO_8859_1) || declared.equals(StandardCharsets.US_ASCII);
        return isWestern ? Charset.forName("windows-1252") : declared;
    }

    /** What a byte-order mark says, or the zero bytes of two ASCII characters. */
    private static @Nullable Charset markedEncoding(BufferedInputStream in) throws IOException {
        String start = new String(InputFiles.peek(in, 4), StandardCharsets.ISO_8859_1);
        if (start.equals("\377\376\0\0") || start.equals("\0\0\376\377")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("\377\376") || start.matches("([^\0]\0){2}")) {
            return StandardCharsets.UTF_16LE;
        }
        if (start.startsWith("\376\377") || start.matches("(\0[^\0]){2}")) {
            return StandardCharsets.UTF_16BE;
        }
        return start.startsWith("\357\273\277") ? StandardCharsets.UTF_8 : null;
    }

    private static void requireText(Path file, String sample) {
        if (sample.startsWith("PK\3\4")) {
            throw new BadInputException(file + " is a workbook or a zip archive: save it as CSV, or unpack it");
        }
        // Random bytes have one in nine; a stray one spoils only its line.
        long controls = sample.chars()
                .filter(c -> c < ' ' && c != ESCAPE && !Character.isWhitespace(c))
                .count();
        if (controls > 1 && controls > sample.length() / 32) {
            throw new BadInputException(file + " is not a text file");
        }
    }
}
