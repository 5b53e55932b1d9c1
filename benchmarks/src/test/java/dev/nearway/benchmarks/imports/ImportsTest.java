package dev.nearway.benchmarks.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.benchmarks.Finding;
import dev.nearway.cli.Nearway;
import dev.nearway.engine.network.UTurns;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportsTest {
    @Test
    void monacoHasTheSameRoutesAsInGraphHopper(@TempDir Path folder) throws IOException {
        Path monaco = folder.resolve("monaco.osm.pbf");
        try (InputStream in = Nearway.class.getResourceAsStream("demo/monaco-latest.osm.pbf")) {
            Files.copy(in, monaco);
        }
        List<Finding> findings = new ArrayList<>();

        ImportsWorkload.compare(monaco, 100, findings::add);

        assertThat(findings).hasSize(UTurns.values().length);
        assertThat(findings.get(0).ratio()).as("%s", findings.get(0).figures()).isEqualTo(1);
        assertThat((int) findings.get(0).figures().get("same")).isGreaterThan(50);
    }
}
