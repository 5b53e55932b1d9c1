package dev.nearway.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which module may use what. The command may use everything. */
class ModulesTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.nearway");

    private static final Map<String, String> PACKAGES = Map.of(
            "engine", "dev.nearway.engine..",
            "schemas", "dev.nearway.schemas..",
            "connectors", "dev.nearway.connectors..",
            "jobs", "dev.nearway.jobs..",
            "simulator", "dev.nearway.simulator..",
            "cli", "dev.nearway.cli..",
            "Avro", "org.apache.avro..",
            "Kafka", "org.apache.kafka..",
            "Flink", "org.apache.flink..",
            "GraphHopper", "com.graphhopper..");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            engine     | engine
            schemas    | schemas Avro
            connectors | connectors engine schemas Avro Kafka GraphHopper
            jobs       | jobs connectors engine schemas Avro Kafka Flink
            simulator  | simulator connectors engine schemas Avro
            """)
    void aModuleUsesOnlyWhatItMay(String module, String allowed) {
        Map<String, String> forbidden = new HashMap<>(PACKAGES);
        forbidden.keySet().removeAll(List.of(allowed.split(" ")));

        noClasses()
                .that()
                .resideInAPackage(PACKAGES.get(module))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(forbidden.values().toArray(String[]::new))
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandEmbedsABrokerOrACluster() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.nearway.cli.embedded")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("kafka..", "org.apache.kafka.server..", "org.apache.flink.runtime.minicluster..")
                .check(CLASSES);
    }
}
