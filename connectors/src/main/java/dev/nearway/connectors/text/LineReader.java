package dev.nearway.connectors.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Streams the lines of a text file, which may end in LF, CRLF or CR, in bounded memory however long they are. */
public final class LineReader implements Closeable {
    private static final char DOS_END_OF_FILE = 0x1a;

    private final Reader in;
    private final char[] buffer = new char[InputFiles.BUFFER_BYTES];
    private final Deque<Line> unread = new ArrayDeque<>();
    private int position;
    private int end;
    private long number;
    private boolean isAfterReturn;

    public LineReader(Path file, Progress progress) throws IOException {
        this(file, progress, Dialect.UNSTATED);
    }

    public LineReader(Path file, Progress progress, Dialect dialect) throws IOException {
        in = TextFiles.open(file, progress, dialect);
    }

    /** The next line, or null at the end. */
    public @Nullable Line next() throws IOException {
        if (!unread.isEmpty()) {
            return unread.pop();
        }
        if (isAfterReturn && fill() && buffer[position] == '\n') {
            position++;
        }
        isAfterReturn = false;
        // Files that were joined end to end have marks in the middle.
        if (fill() && (buffer[position] == '\uFEFF' || buffer[position] == DOS_END_OF_FILE)) {
            position++;
        }
        return fill() ? read() : null;
    }

    /** Puts lines back, to come again in the same order. */
    void unread(List<Line> lines) {
        for (int i = lines.size() - 1; i >= 0; i--) {
            unread.push(lines.get(i));
        }
    }

    private Line read() throws IOException {
        StringBuilder text = new StringBuilder();
        long length = 0;
        while (fill()) {
            int start = position;
            while (position < end && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            length += position - start;
            text.append(buffer, start, Math.min(position - start, Line.MAX_CHARS - text.length()));
            if (position < end) {
                isAfterReturn = buffer[position++] == '\r';
                break;
            }
        }
        return new Line(++number, text.toString(), length > Line.MAX_CHARS);
    }

    private boolean fill() throws IOException {
        if (position == end) {
            position = 0;
            end = Math.max(in.read(buffer), 0);
        }
        return position < end;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
