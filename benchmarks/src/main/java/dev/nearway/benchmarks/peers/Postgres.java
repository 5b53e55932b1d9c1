package dev.nearway.benchmarks.peers;

import dev.nearway.benchmarks.Wait;
import dev.nearway.connectors.feeds.ScratchFolder;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A PostgreSQL server of our own, in a temporary folder. It opens no port: its only socket is in that folder. */
final class Postgres implements AutoCloseable {
    private static final String USER = "postgres";
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** It has one core, like the product, and nothing that it stores need last. */
    private static final List<String> SETTINGS = List.of(
            "listen_addresses=",
            "fsync=off",
            "autovacuum=off",
            "jit=off",
            "max_parallel_workers_per_gather=0",
            "shared_buffers=256MB",
            "work_mem=1GB");

    private final Path programs;
    private final ScratchFolder folder;
    private final Thread stopAtExit = new Thread(this::stop, "nearway-postgres");
    private volatile @Nullable Process server;

    private Postgres(Path programs) throws IOException {
        this.programs = programs;
        folder = ScratchFolder.create();
        Runtime.getRuntime().addShutdownHook(stopAtExit);
    }

    /** Where its programs are: on the PATH, or else the newest of Debian's. */
    static Optional<Path> findPrograms() {
        File[] versions = new File("/usr/lib/postgresql").listFiles();
        return Stream.concat(
                        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                                .map(Path::of),
                        Stream.of(versions == null ? new File[0] : versions)
                                .sorted(Comparator.reverseOrder())
                                .map(version -> version.toPath().resolve("bin")))
                .filter(programs -> Stream.of("initdb", "postgres", "pg_isready", "psql")
                        .allMatch(name -> Files.isExecutable(programs.resolve(name))))
                .map(Path::toAbsolutePath)
                .findFirst();
    }

    static Postgres start(Path programs) throws IOException, InterruptedException {
        Postgres postgres = new Postgres(programs);
        try {
            postgres.launch();
            return postgres;
        } catch (IOException | InterruptedException | RuntimeException e) {
            postgres.close();
            throw e;
        }
    }

    private void launch() throws IOException, InterruptedException {
        if (isRoot()) {
            Files.setOwner(
                    folder.path(),
                    folder.path()
                            .getFileSystem()
                            .getUserPrincipalLookupService()
                            .lookupPrincipalByName(USER));
        }
        await(
                "initdb",
                command("initdb", "-D", "data", "-U", USER, "-A", "trust", "--no-locale", "-N")
                        .start());
        ProcessBuilder command =
                command("postgres", "-D", "data", "-k", folder.path().toString());
        SETTINGS.forEach(setting -> command.command().add("--" + setting));
        Process started = command.redirectError(log("postgres").toFile()).start();
        server = started;
        Wait.until(
                () -> !started.isAlive() || command("pg_isready").start().waitFor() == 0,
                log("postgres").toFile()::length,
                () -> "PostgreSQL is not ready");
        if (!started.isAlive()) {
            throw failure("postgres");
        }
    }

    /** Runs a script of psql's, and hands over each line that it prints. */
    void run(CharSequence script, Consumer<String> rows) throws IOException, InterruptedException {
        Path file = Files.writeString(folder.path().resolve("script.sql"), script);
        Process psql = command("psql", "-XqAt", "-v", "ON_ERROR_STOP=1")
                .redirectInput(file.toFile())
                .redirectOutput(ProcessBuilder.Redirect.PIPE)
                .start();
        try (BufferedReader out = psql.inputReader(StandardCharsets.UTF_8)) {
            out.lines().forEach(rows);
        }
        await("psql", psql);
    }

    List<String> run(CharSequence script) throws IOException, InterruptedException {
        List<String> rows = new ArrayList<>();
        run(script, rows::add);
        return rows;
    }

    private ProcessBuilder command(String program, String... arguments) {
        List<String> words = new ArrayList<>();
        if (isRoot()) {
            // PostgreSQL does not run as root, which a container's user often is.
            words.addAll(List.of("setpriv", "--reuid=" + USER, "--regid=" + USER, "--clear-groups"));
        }
        words.add(programs.resolve(program).toString());
        words.addAll(List.of(arguments));
        ProcessBuilder command = new ProcessBuilder(words)
                .directory(folder.path().toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(log(program).toFile());
        // The user's own settings could lead to a server that is not ours.
        command.environment().keySet().removeIf(name -> name.startsWith("PG"));
        command.environment().putAll(Map.of("PGHOST", folder.path().toString(), "PGUSER", USER));
        return command;
    }

    private static boolean isRoot() {
        return "root".equals(System.getProperty("user.name"));
    }

    private Path log(String program) {
        return folder.path().resolve(program + ".log");
    }

    private void await(String program, Process process) throws IOException, InterruptedException {
        if (process.waitFor() != 0) {
            throw failure(program);
        }
    }

    private IOException failure(String program) throws IOException {
        String said = new String(Files.readAllBytes(log(program)), StandardCharsets.UTF_8);
        return new IOException(program + " failed: " + said.strip().replaceAll("\\s+", " "));
    }

    private void stop() {
        Process running = server;
        if (running != null) {
            // The server waits for its sessions, so they are ended too.
            running.destroy();
            running.children().forEach(ProcessHandle::destroy);
            running.onExit()
                    .completeOnTimeout(running, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                    .join()
                    .destroyForcibly();
        }
    }

    @Override
    public void close() throws IOException {
        stop();
        Runtime.getRuntime().removeShutdownHook(stopAtExit);
        folder.close();
    }
}
