package dev.nearway.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Runs the {@code sh} blocks of the manual in a folder, as a reader would, but on free ports and in this JVM. */
final class ManualPage implements AutoCloseable {
    private static final Pattern BLOCK = Pattern.compile("(?s)```sh\\n(.*?)```");
    private static final Pattern COMMAND = Pattern.compile("(?s)cat > \\S+ <<'END'\\n.*?\\nEND|[^\\n]+");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|[^\\s&]+");
    private static final Set<String> FILE_OPTIONS = Set.of(
            "--network",
            "--save-network",
            "--events",
            "--positions",
            "--places",
            "--weights",
            "--trips",
            "--to",
            "--service-areas",
            "--data-dir");
    private static final String BROKER = "127.0.0.1:9092";

    private final Path folder;
    private final Map<String, String> replacements;
    private final List<Invocation> invocations = new ArrayList<>();

    /** The replacements stand in for what a reader has to bring, such as a map. */
    ManualPage(Path folder, Map<String, String> replacements) {
        this.folder = folder;
        this.replacements = new HashMap<>(replacements);
        this.replacements.put("examples/", Path.of("../examples").toAbsolutePath() + "/");
    }

    static String read(String page) throws IOException {
        return Files.readString(Path.of("../docs", page));
    }

    /** Gives the invocations of {@code nearway}. Those that only Ctrl-C ends are still running. */
    List<Invocation> run(String text) throws IOException, InterruptedException {
        for (MatchResult block : BLOCK.matcher(text).results().toList()) {
            for (MatchResult command : COMMAND.matcher(block.group(1)).results().toList()) {
                String line = command.group();
                for (Map.Entry<String, String> replacement : replacements.entrySet()) {
                    line = line.replace(replacement.getKey(), replacement.getValue());
                }
                if (line.startsWith("./nearway ")) {
                    nearway(line);
                } else {
                    bash(line);
                }
            }
        }
        return List.copyOf(invocations);
    }

    private void bash(String line) throws IOException, InterruptedException {
        Path log = folder.resolve("bash.log");
        Process bash = new ProcessBuilder("bash", "-c", line)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        assertThat(bash.waitFor()).as(line + ": " + Files.readString(log)).isZero();
    }

    private void nearway(String line) {
        List<String> words = new ArrayList<>();
        WORD.matcher(line.replace("--port 9092", "--port 0")).results().skip(1).forEach(word -> {
            String text = word.group(1) == null ? word.group() : word.group(1);
            boolean isFile = !words.isEmpty() && FILE_OPTIONS.contains(words.get(words.size() - 1));
            words.add(isFile ? folder.resolve(text).toString() : text);
        });
        String name = words.get(0);
        boolean embedsBroker = name.equals("run") && !words.contains("--bootstrap-servers");
        if (name.equals("run")) {
            words.addAll(Invocation.options(embedsBroker ? "--web-port 0 --kafka-port 0" : "--web-port 0"));
        }
        Invocation invocation = new Invocation(words);
        invocations.add(invocation);
        if (name.equals("broker")) {
            replacements.put(
                    BROKER, invocation.awaitLine(invocation.out).lines().get(0));
        } else if (embedsBroker) {
            replacements.put(BROKER, invocation.awaitAddress("Kafka"));
            invocation.await(() -> invocation.err.toString().contains("Ready"));
        } else if (words.contains("--until-end") || !(name.equals("tail") || words.contains("--poll"))) {
            invocation.endsWith(0);
        }
    }

    @Override
    public void close() {
        for (int i = invocations.size() - 1; i >= 0; i--) {
            invocations.get(i).close();
        }
    }
}
