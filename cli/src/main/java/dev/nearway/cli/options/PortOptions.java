package dev.nearway.cli.options;

import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the embedded services listen, always on loopback. Unless told, each takes its usual port, or any if that is taken. */
public final class PortOptions {
    private static final int USUAL_KAFKA_PORT = 9092;
    private static final int USUAL_WEB_PORT = 8081;
    private static final int HIGHEST_PORT = 65_535;

    @Option(
            names = "--kafka-port",
            paramLabel = "P",
            description = "The embedded broker's port; 0 for any (default: 9092 if it is free).")
    private @Nullable Integer kafka;

    @Option(
            names = "--web-port",
            paramLabel = "P",
            description = "The Flink web UI's port; 0 for any (default: 8081 if it is free).")
    private @Nullable Integer web;

    public int kafka() throws IOException {
        return choose("--kafka-port", kafka, USUAL_KAFKA_PORT);
    }

    public int web() throws IOException {
        return choose("--web-port", web, USUAL_WEB_PORT);
    }

    private static int choose(String option, @Nullable Integer given, int usual) throws IOException {
        if (given != null && (given < 0 || given > HIGHEST_PORT)) {
            throw new BadInputException(option + " must be from 0 to " + HIGHEST_PORT + ", not " + given);
        }
        int wanted = given == null ? usual : given;
        try {
            new ServerSocket(wanted, 1, InetAddress.getLoopbackAddress()).close();
            return wanted;
        } catch (IOException taken) {
            if (given == null) {
                return 0;
            }
            throw new IOException("cannot listen on " + option + " " + given + ": " + taken.getMessage(), taken);
        }
    }
}
