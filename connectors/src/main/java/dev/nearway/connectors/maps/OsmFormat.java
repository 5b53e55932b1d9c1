package dev.nearway.connectors.maps;

import dev.nearway.connectors.text.InputFiles;
import dev.nearway.connectors.text.Progress;
import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** OpenStreetMap, as PBF or XML. This class uses nothing of GraphHopper, which loads only once a map is compiled. */
final class OsmFormat implements MapFormat {
    private static final int SAMPLE_BYTES = 1024;

    @Override
    public String description() {
        return ".osm.pbf, .osm[.gz|.bz2]";
    }

    @Override
    public boolean recognizes(Path source) throws IOException {
        return Files.isRegularFile(source)
                && (source.toString().matches("(?is).*\\.(pbf|osm(\\.xml)?)(\\.gz|\\.bz2)?")
                        || isPbf(source)
                        || start(source).contains("<osm"));
    }

    @Override
    public ImportedMap read(Path source, ImportOptions options, Progress progress) throws IOException {
        OsmFile file = isPbf(source) ? new OsmPbfFile(source, progress) : new OsmXmlFile(source, progress);
        OsmRoads roads = OsmRoads.read(file);
        try {
            return new OsmImport(roads, options).compile(progress);
        } catch (BadInputException e) {
            throw new BadInputException(source + ": " + e.getMessage(), e);
        }
    }

    private static boolean isPbf(Path source) throws IOException {
        return start(source).startsWith("\n\tOSMHeader", Integer.BYTES);
    }

    private static String start(Path source) throws IOException {
        try (InputStream in = InputFiles.open(source, Progress.SILENT)) {
            return new String(in.readNBytes(SAMPLE_BYTES), StandardCharsets.ISO_8859_1);
        }
    }
}
