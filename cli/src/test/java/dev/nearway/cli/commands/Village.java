package dev.nearway.cli.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * <pre>
 * a ─ab, 10 s─ b ─bc, 20 s─ c
 * </pre>
 */
final class Village {
    private Village() {}

    /** Gives the network's folder. */
    static Path writeIn(Path folder) throws IOException {
        Path village = Files.createDirectories(folder.resolve("village"));
        Files.writeString(village.resolve("nodes.csv"), "id,x,y\na,0,0\nb,100,0\nc,300,0\n");
        Files.writeString(village.resolve("edges.csv"), "id,from,to,cost\nab,a,b,10\nbc,b,c,20\n");
        return village;
    }

    /** From JSON that is written with single quotes. */
    static String json(String text) {
        return text.replace('\'', '"');
    }
}
