package dev.nearway.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What a build offers, as entries under headings. In a file the entries are indented. A build must have every entry of
 * the lists in {@code released}. At a release, add the new ones from {@code target/listings}, and remove none.
 */
final class Listing {
    private static final Path RELEASED = Shipped.CHECKOUT.resolve("dist/src/test/resources/dev/nearway/dist/released");
    private static final Path BUILT = Shipped.CHECKOUT.resolve("dist/target/listings");
    private static final String INDENT = "  ";

    private final SortedMap<String, Set<String>> entries = new TreeMap<>();

    synchronized void add(String heading, String entry) {
        entries.computeIfAbsent(heading, absent -> new TreeSet<>()).add(entry);
    }

    /** The released entries that this listing lacks, each after its heading. */
    synchronized List<String> missingFrom(String file) throws IOException {
        List<String> released = Files.readAllLines(RELEASED.resolve(file));
        assertThat(released).as(file).anyMatch(line -> line.startsWith(INDENT));
        List<String> missing = new ArrayList<>();
        String heading = "";
        for (String line : released) {
            if (!line.startsWith(INDENT)) {
                heading = line;
            } else if (!entries.getOrDefault(heading, Set.of()).contains(line.strip())) {
                missing.add(heading + ": " + line.strip());
            }
        }
        return missing;
    }

    /** It also writes this build's own listing, from which the next release's entries are taken. */
    synchronized void assertKeeps(String file) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Map.Entry<String, Set<String>> section : entries.entrySet()) {
            lines.add(section.getKey());
            section.getValue().forEach(entry -> lines.add(INDENT + entry));
        }
        Path built = Files.write(Files.createDirectories(BUILT).resolve(file), lines);
        assertThat(missingFrom(file)).as("released, and not in %s", built).isEmpty();
    }
}
