package dev.nearway.connectors.maps;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.nearway.connectors.sumo.Crossroads;
import dev.nearway.connectors.text.Progress;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openstreetmap.osmosis.osmbinary.Fileformat;

/** Files that are made to exhaust a reader, read in a process with a heap of 64 MB. */
class HostileMapsTest {
    @TempDir
    private Path folder;

    @Test
    void eachIsRefusedByName() throws IOException, InterruptedException {
        Path local = Files.writeString(folder.resolve("local.dtd"), "<!ENTITY e9 'text'>");
        String bomb = IntStream.range(1, 10)
                .mapToObj(level -> "<!ENTITY e" + level + " '" + ("&e" + (level - 1) + ";").repeat(10) + "'>")
                .collect(Collectors.joining("", "[<!ENTITY e0 'ha'>", "]"));
        Map<Path, String> causes = new LinkedHashMap<>();
        for (String root : List.of("osm", "net", "fcd-export", "meandata")) {
            String body = "><" + root + " a='&e9;'/>";
            causes.put(write(root + "-bomb", "<!DOCTYPE " + root + " " + bomb + body), "has a DOCTYPE");
            causes.put(
                    write(root + "-external", "<!DOCTYPE " + root + " SYSTEM '" + local.toUri() + "'" + body),
                    "has a DOCTYPE");
        }
        causes.put(write("net-deep", "<net>" + "<a>".repeat(100_000)), "nested more than 32 deep");
        causes.put(write("net-wide", "<net><edge>" + "<a/>".repeat(2_000_000)), "more than 200,000 parts");
        causes.put(write("net-long", "<net><edge id='" + "e".repeat(9 << 20)), "more than 8 MB");
        causes.put(Files.write(folder.resolve("osm-block.pbf"), block(32 << 20, new byte[9])), "is cut short");
        causes.put(Files.write(folder.resolve("osm-huge.pbf"), block(Integer.MAX_VALUE, new byte[9])), "is damaged");
        byte[] blob = Fileformat.Blob.newBuilder()
                .setRawSize(Integer.MAX_VALUE)
                .setZlibData(ByteString.copyFromUtf8("x"))
                .build()
                .toByteArray();
        causes.put(Files.write(folder.resolve("osm-raw.pbf"), block(blob.length, blob)), "is damaged");
        Files.writeString(folder.resolve("arcs.co"), "p aux sp co 2000000000\nv 1 0 0\n");
        causes.put(
                Files.writeString(folder.resolve("arcs.gr"), "p sp 1 2000000000\na 1 1 1\n"), "where its p line says");

        assertThat(refusalsInASmallHeap(causes.keySet()))
                .zipSatisfy(
                        causes.entrySet(),
                        (line, cause) ->
                                assertThat(line).contains(cause.getKey().toString(), cause.getValue()));
    }

    private List<String> refusalsInASmallHeap(Set<Path> files) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of("-Xmx64m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Child.class.getName()));
        files.forEach(file -> command.add(file.toString()));
        Path errors = folder.resolve("errors");
        Process child =
                new ProcessBuilder(command).redirectError(errors.toFile()).start();
        List<String> lines = child.inputReader().lines().toList();
        assertThat(child.waitFor()).as(Files.readString(errors)).isZero();
        return lines;
    }

    private Path write(String name, String xml) throws IOException {
        return Files.writeString(folder.resolve(name), xml);
    }

    private static byte[] block(int claimedBytes, byte[] blob) throws IOException {
        var header = Fileformat.BlobHeader.newBuilder()
                .setType("OSMHeader")
                .setDatasize(claimedBytes)
                .build();
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        new DataOutputStream(file).writeInt(header.getSerializedSize());
        header.writeTo(file);
        file.write(blob);
        return file.toByteArray();
    }

    static final class Child {
        private Child() {}

        public static void main(String[] files) throws IOException {
            for (String file : files) {
                try {
                    Path path = Path.of(file);
                    switch (path.getFileName().toString().split("-", -1)[0]) {
                        case "fcd" -> Crossroads.feed(path, Topic.POSITIONS, null);
                        case "meandata" -> Crossroads.feed(path, Topic.WEIGHTS, null);
                        default -> MapFiles.read(path, ImportOptions.DEFAULT, Progress.SILENT);
                    }
                } catch (BadInputException refusal) {
                    System.out.println(refusal.getMessage());
                }
            }
        }
    }
}
