package dev.nearway.server.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.nearway.schemas.Assignment;
import dev.nearway.schemas.Coverage;
import dev.nearway.schemas.Place;
import dev.nearway.schemas.Position;
import dev.nearway.schemas.Query;
import dev.nearway.schemas.Rejected;
import dev.nearway.schemas.Result;
import dev.nearway.schemas.Route;
import dev.nearway.schemas.Split;
import dev.nearway.schemas.Weight;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.avro.Schema;

/** The description of the API. Its routes are written by hand, and its records come from their Avro schemas. */
final class OpenApi {
    private final ObjectNode document;
    private final ObjectNode schemas;

    private OpenApi() throws IOException {
        try (InputStream routes = requireNonNull(OpenApi.class.getResourceAsStream("openapi.json"))) {
            document = (ObjectNode) new ObjectMapper().readTree(routes);
        }
        schemas = document.withObject("/components/schemas");
    }

    /** In capitals. */
    static Map<String, List<String>> methodsByPath() {
        try {
            return new OpenApi()
                    .document
                    .get("paths")
                    .propertyStream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey,
                            path -> path.getValue()
                                    .propertyStream()
                                    .map(method -> method.getKey().toUpperCase(Locale.ROOT))
                                    .toList()));
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    static ObjectNode document() throws IOException {
        OpenApi api = new OpenApi();
        for (Schema record : List.of(
                Position.SCHEMA$,
                Place.SCHEMA$,
                Weight.SCHEMA$,
                Query.SCHEMA$,
                Result.SCHEMA$,
                Route.SCHEMA$,
                Split.SCHEMA$,
                Assignment.SCHEMA$,
                Coverage.SCHEMA$,
                Rejected.SCHEMA$)) {
            api.describe(record);
            api.schemas
                    .withObject("/" + record.getName() + "/properties/type")
                    .put("const", record.getName().toLowerCase(Locale.ROOT));
        }
        return api.document;
    }

    private ObjectNode describe(Schema schema) {
        ObjectNode node = schemas.objectNode();
        switch (schema.getType()) {
            case RECORD -> {
                ObjectNode record = schemas.putObject(schema.getName())
                        .put("type", "object")
                        .put("description", schema.getDoc());
                ObjectNode fields = record.putObject("properties");
                schema.getFields()
                        .forEach(field -> fields.set(
                                field.name(), describe(field.schema()).put("description", field.doc())));
                node.put("$ref", "#/components/schemas/" + schema.getName());
            }
            case UNION ->
                node.setAll(
                        describe(schema.getTypes().get(schema.getTypes().get(0).isNullable() ? 1 : 0)));
            case ARRAY -> node.put("type", "array").set("items", describe(schema.getElementType()));
            case MAP -> node.put("type", "object").set("additionalProperties", describe(schema.getValueType()));
            case ENUM ->
                schema.getEnumSymbols().forEach(node.put("type", "string").putArray("enum")::add);
            case INT, LONG -> node.put("type", "integer").put("format", "int64");
            case DOUBLE -> node.put("type", "number");
            default -> node.put("type", schema.getName());
        }
        return node;
    }
}
