package dev.nearway.cli.commands;

import dev.nearway.cli.Terminal;
import dev.nearway.cli.options.NetworkOptions;
import dev.nearway.connectors.maps.CsvFolderWriter;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.network.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nearway export}. */
@Command(name = "export", description = "Write a network as a folder of CSV, with the id of every vertex and edge.")
public final class ExportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private NetworkOptions networkOptions;

    @Option(
            names = "--to",
            paramLabel = "FOLDER",
            required = true,
            description = "Where to write nodes.csv, edges.csv and turns.csv.")
    private Path folder;

    public ExportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Network network = networkOptions.open(terminal).network();
        OutputFolders.prepare(folder);
        if (Files.isSameFile(folder, networkOptions.source())) {
            throw new BadInputException(folder + " is the network itself: give --to another folder");
        }
        CsvFolderWriter.write(network, folder);
        terminal.say("wrote " + network.vertexCount() + " vertices, " + network.edgeCount() + " edges and "
                + network.bannedTurns().size() + " banned turns to " + folder);
        return 0;
    }
}
