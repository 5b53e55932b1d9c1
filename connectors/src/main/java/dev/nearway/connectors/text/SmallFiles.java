package dev.nearway.connectors.text;

import dev.nearway.engine.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;

/** Reads settings and schemas, which are taken in whole. */
public final class SmallFiles {
    private static final int MOST_CHARS = 1 << 20;

    private SmallFiles() {}

    /** @throws BadInputException if the file cannot be read, or is too long to be of that kind */
    public static String read(Path file) {
        try (BufferedReader reader = TextFiles.open(file)) {
            StringBuilder text = new StringBuilder();
            for (int c = reader.read(); c >= 0; c = reader.read()) {
                if (text.length() == MOST_CHARS) {
                    throw new BadInputException(file + " is larger than 1 MB");
                }
                text.append((char) c);
            }
            return text.toString();
        } catch (IOException problem) {
            throw new BadInputException("cannot read " + file + ": " + problem.getMessage(), problem);
        }
    }
}
