package dev.nearway.dist;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.xml.sax.InputSource;
import org.yaml.snakeyaml.Yaml;

/** Where the build has left things. */
final class Shipped {
    static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
    static final String VERSION = version();
    static final Path ARCHIVE = CHECKOUT.resolve("dist/target/nearway-" + VERSION + ".tar.gz");
    static final Path JOB_JAR = CHECKOUT.resolve("jobs/target/nearway-job.jar");

    private Shipped() {}

    private static String version() {
        try {
            InputSource pom =
                    new InputSource(CHECKOUT.resolve("pom.xml").toUri().toString());
            return XPathFactory.newDefaultInstance().newXPath().evaluate("/*/*[name()='version']", pom);
        } catch (XPathExpressionException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A file of {@code deploy}, in YAML or JSON, with its anchors filled in. */
    static JsonNode deployFile(String name) throws IOException {
        Object content =
                new Yaml().load(Files.readString(CHECKOUT.resolve("deploy").resolve(name)));
        return new ObjectMapper().valueToTree(content);
    }
}
