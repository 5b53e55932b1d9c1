package dev.nearway.cli.commands;

import dev.nearway.engine.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folders into which commands write. */
final class OutputFolders {
    private OutputFolders() {}

    /** Makes the folder if need be, and refuses one that cannot be written to. */
    static void prepare(Path folder) {
        if (!Files.isDirectory(folder) && !folder.toFile().mkdirs()) {
            throw new BadInputException(
                    Files.exists(folder) ? folder + " is a file, not a folder" : "cannot make the folder " + folder);
        }
        if (!Files.isWritable(folder)) {
            throw new BadInputException(folder + " may not be written to");
        }
    }
}
