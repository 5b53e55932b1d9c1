package dev.nearway.connectors.maps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.connectors.text.Progress;
import dev.nearway.engine.network.Metric;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.network.UTurns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkCacheTest {
    @TempDir
    Path root;

    @TempDir
    Path map;

    private final List<String> heard = new ArrayList<>();
    private final Progress progress = new Progress() {
        @Override
        public void begin(String stage, long total) {
            heard.add(stage);
        }

        @Override
        public void note(String line) {
            heard.add(line);
        }
    };

    @BeforeEach
    void writeMap() throws IOException {
        Files.writeString(map.resolve("nodes.csv"), "id,x,y\na,0,0\nb,1,0\n");
        writeEdge(1);
    }

    @Test
    void compilesOnce() throws IOException {
        Path first = open(map).file();
        assertThat(heard).contains("compiling the network");
        heard.clear();

        assertThat(open(map).file()).isEqualTo(first).startsWith(root);
        assertThat(heard).doesNotContain("compiling the network");
    }

    @Test
    void contentAndOptionsMakeTheKey() throws IOException {
        Path before = open(map).file();
        FileTime modified = Files.getLastModifiedTime(map.resolve("edges.csv"));
        Files.setLastModifiedTime(writeEdge(2), modified);
        CompiledNetwork after = open(map);
        CompiledNetwork inMetres =
                new NetworkCache(root, Long.MAX_VALUE).open(map, new ImportOptions(Metric.DISTANCE), progress);

        assertThat(Listing.cost(after.network(), "e")).isEqualTo(2);
        assertThat(List.of(before, after.file(), inMetres.file())).doesNotHaveDuplicates();
    }

    @Test
    void soDoUTurnsAndBannedPaths() throws IOException {
        Path plain = open(map).file();
        ImportOptions deadEnds = new ImportOptions(Metric.TIME, UTurns.DEAD_ENDS, null);
        assertThat(new NetworkCache(root, Long.MAX_VALUE)
                        .open(map, deadEnds, progress)
                        .file())
                .isNotEqualTo(plain);

        Files.writeString(map.resolve("banned_paths.csv"), "path,edge\n1,e\n1,-e\n1,e\n");
        assertThat(Listing.bannedPaths(open(map).network())).containsExactly("e>-e>e");
    }

    @Test
    void aCompiledFileIsMappedWhereItIs() throws IOException {
        Path compiled = Files.copy(open(map).file(), map.resolve("town"));

        assertThat(open(compiled).file()).isEqualTo(compiled);
    }

    @Test
    void rebuildsADamagedEntry() throws IOException {
        Path entry = open(map).file();
        byte[] whole = Files.readAllBytes(entry);
        Files.delete(entry);
        Files.write(entry, Arrays.copyOf(whole, whole.length - 8));

        assertThat(open(map).file()).hasBinaryContent(whole);
    }

    @Test
    void evictsTheLeastRecentlyUsedUnlessItIsOpen() throws IOException {
        Path inUse = Files.setLastModifiedTime(open(map).file(), FileTime.fromMillis(1_000));
        Path older = plant("a".repeat(32) + ".nearway", 2_000);
        Path newer = plant("b".repeat(32) + ".nearway", 3_000);
        Path abandoned = plant("." + "c".repeat(32) + ".nearway.1", 1_000);
        Path foreign = plant("notes.txt", 1_000);
        writeEdge(2);

        Path latest = new NetworkCache(root, 15_000)
                .open(map, ImportOptions.DEFAULT, progress)
                .file();

        assertThat(List.of(latest, newer, inUse, foreign)).allMatch(Files::exists);
        assertThat(List.of(older, abandoned)).noneMatch(Files::exists);
    }

    @Test
    void fallsBackToATemporaryFile() throws IOException {
        Files.createFile(root.resolve("networks"));

        CompiledNetwork compiled = open(map);

        assertThat(Network.open(compiled.file()).fingerprint())
                .isEqualTo(compiled.network().fingerprint());
        assertThat(heard).anyMatch(line -> line.startsWith("cannot write to the cache"));
    }

    @Test
    void theEnvironmentChoosesTheFolder() {
        assertThat(NetworkCache.rootIn(Map.of("NEARWAY_CACHE", "/a", "XDG_CACHE_HOME", "/b")))
                .isEqualTo(Path.of("/a"));
        assertThat(NetworkCache.rootIn(Map.of("NEARWAY_CACHE", "", "XDG_CACHE_HOME", "/b")))
                .isEqualTo(Path.of("/b/nearway"));
        assertThat(NetworkCache.rootIn(Map.of("HOME", "/c"))).isEqualTo(Path.of("/c/.cache/nearway"));
    }

    private Path plant(String name, long usedMillis) throws IOException {
        Path file = Files.write(root.resolve("networks").resolve(name), new byte[10_000]);
        return Files.setLastModifiedTime(file, FileTime.fromMillis(usedMillis));
    }

    private Path writeEdge(int cost) throws IOException {
        return Files.writeString(map.resolve("edges.csv"), "id,from,to,cost\ne,a,b," + cost);
    }

    private CompiledNetwork open(Path source) throws IOException {
        return new NetworkCache(root, Long.MAX_VALUE).open(source, ImportOptions.DEFAULT, progress);
    }
}
