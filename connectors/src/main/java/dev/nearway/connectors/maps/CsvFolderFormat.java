package dev.nearway.connectors.maps;

import dev.nearway.connectors.text.Progress;
import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A folder with {@code nodes.csv}, {@code edges.csv} and perhaps {@code turns.csv} and {@code banned_paths.csv}. */
final class CsvFolderFormat implements MapFormat {
    @Override
    public String description() {
        return "a folder with nodes.csv and edges.csv";
    }

    @Override
    public boolean recognizes(Path source) {
        return Files.isDirectory(source);
    }

    /** The nodes, the edges, and the turns and banned paths if there are any. */
    @Override
    public List<Path> files(Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String table : List.of("nodes", "edges")) {
            files.add(
                    find(folder, table).orElseThrow(() -> new BadInputException(folder + " has no " + table + ".csv")));
        }
        find(folder, "turns").ifPresent(files::add);
        find(folder, "banned_paths").ifPresent(files::add);
        return files;
    }

    @Override
    public ImportedMap read(Path folder, ImportOptions options, Progress progress) throws IOException {
        return new ImportedMap(CsvFolderReader.read(files(folder), options, progress), List.of());
    }

    private static Optional<Path> find(Path folder, String table) throws IOException {
        Path exact = folder.resolve(table + ".csv");
        if (Files.exists(exact)) {
            return Optional.of(exact);
        }
        if (!Files.isReadable(folder)) {
            throw new BadInputException(folder + " may not be read");
        }
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> found = files.filter(
                            file -> file.getFileName().toString().matches("(?i)" + table + "\\.[ct]sv(\\.gz|\\.bz2)?"))
                    .sorted()
                    .toList();
            if (found.size() > 1) {
                throw new BadInputException(folder + " has both " + found.get(0).getFileName() + " and "
                        + found.get(1).getFileName() + ": keep one");
            }
            return found.stream().findFirst();
        }
    }
}
