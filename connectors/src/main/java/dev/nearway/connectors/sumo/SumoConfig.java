package dev.nearway.connectors.sumo;

import dev.nearway.connectors.text.Progress;
import dev.nearway.connectors.text.XmlFiles;
import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A scenario's {@code .sumocfg}. */
public final class SumoConfig {
    private SumoConfig() {}

    /** The network that it names. */
    public static Path netFile(Path config) throws IOException {
        List<String> names = new ArrayList<>();
        XmlFiles.forEachChild(
                config,
                "configuration|sumoConfiguration",
                Progress.SILENT,
                section -> Stream.concat(Stream.of(section), section.children().stream())
                        .filter(option -> List.of("net-file", "net", "n").contains(option.name()))
                        .forEach(option ->
                                names.add(option.get("value").isEmpty() ? option.get("v") : option.get("value"))));
        if (names.isEmpty() || names.get(0).isEmpty()) {
            throw new BadInputException(config + " names no net-file");
        }
        try {
            return config.resolveSibling(names.get(0));
        } catch (InvalidPathException e) {
            throw new BadInputException(config + ": " + BadInputException.quote(names.get(0)) + " is no file name", e);
        }
    }
}
