package dev.nearway.cli.commands;

import dev.nearway.cli.embedded.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** For tests that share a broker and the {@link Village}. Each has topics of its own. */
abstract class VillageOnKafka {
    @TempDir
    static Path folder;

    /** The option that names its network. */
    static List<Object> village;

    private static EmbeddedBroker broker;

    final Site site = new Site(broker);

    @BeforeAll
    static void startBroker() throws IOException {
        village = List.of("--network", Village.writeIn(folder));
        broker = EmbeddedBroker.start(0, folder.resolve("kafka"));
    }

    @AfterAll
    static void stopBroker() throws IOException {
        broker.close();
    }
}
