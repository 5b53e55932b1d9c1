package dev.nearway.connectors.wire;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import dev.nearway.schemas.Assignment;
import dev.nearway.schemas.RouteSplit;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;

/** Writes the plain JSON of docs/records.md. */
final class JsonWriter {
    private static final JsonFactory JSON =
            new JsonFactoryBuilder().characterEscapes(new ControlEscapes()).build();

    private JsonWriter() {}

    private interface Content {
        void writeTo(JsonGenerator json) throws IOException;
    }

    static String write(SpecificRecord record) {
        Topic topic = Topic.of(record);
        return text(json -> {
            json.writeStartObject();
            json.writeStringField("type", topic.recordType());
            if (topic.isInput()) {
                writeInputFields(json, SchemaLayout.of(topic), record);
            } else {
                writeFields(json, SchemaLayout.of(topic), record);
            }
            json.writeEndObject();
        });
    }

    static String writePair(String first, String second) {
        return text(json -> json.writeArray(new String[] {first, second}, 0, 2));
    }

    private static String text(Content content) {
        StringWriter text = new StringWriter(256);
        try (JsonGenerator json = JSON.createGenerator(text)) {
            content.writeTo(json);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    /** An input leads with its time, and leaves out whatever is the default. */
    private static void writeInputFields(JsonGenerator json, SchemaLayout layout, SpecificRecord record)
            throws IOException {
        int timePosition = requireNonNull(layout.field("time")).position();
        if (record.get(timePosition) instanceof Long time) {
            json.writeNumberField("time", time);
        }
        for (SchemaLayout.Field field : layout.fields) {
            Object value = record.get(field.position());
            if (field.position() != timePosition && value != null && !value.equals(field.fallback())) {
                json.writeFieldName(field.name());
                writeValue(json, field.layout(), value);
            }
        }
    }

    private static void writeFields(JsonGenerator json, SchemaLayout layout, SpecificRecord record) throws IOException {
        SchemaLayout.Field removed = layout.field("removed");
        boolean isRemoval = removed != null && record.get(removed.position()).equals(true);
        for (SchemaLayout.Field field : layout.fields) {
            Object value = record.get(field.position());
            if (value == null) {
                if (record instanceof RouteSplit || (record instanceof Assignment && !isRemoval)) {
                    json.writeNullField(field.name());
                }
            } else if (isRemoval
                    ? field.isRequired()
                            || field.position() == requireNonNull(removed).position()
                    : !value.equals(false)) {
                json.writeFieldName(field.name());
                writeValue(json, field.layout(), value);
            }
        }
    }

    private static void writeValue(JsonGenerator json, SchemaLayout layout, Object value) throws IOException {
        switch (layout.type) {
            case DOUBLE -> json.writeNumber(plainDecimal((Double) value));
            case LONG, INT -> json.writeNumber(((Number) value).longValue());
            case BOOLEAN -> json.writeBoolean((Boolean) value);
            case ARRAY -> {
                json.writeStartArray();
                for (Object item : (List<?>) value) {
                    writeValue(json, layout.element(), item);
                }
                json.writeEndArray();
            }
            case MAP -> {
                json.writeStartObject();
                for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
                    json.writeFieldName(entry.getKey().toString());
                    writeValue(json, layout.element(), entry.getValue());
                }
                json.writeEndObject();
            }
            case RECORD -> {
                json.writeStartObject();
                writeFields(json, layout, (SpecificRecord) value);
                json.writeEndObject();
            }
            default -> json.writeString(value.toString());
        }
    }

    /** The shortest digits that read back the same, never with an exponent. */
    private static String plainDecimal(double number) {
        String digits = NumberOutput.toString(number, true);
        if (digits.indexOf('E') < 0) {
            return digits;
        }
        BigDecimal exact = new BigDecimal(digits).stripTrailingZeros();
        return exact.setScale(Math.max(1, exact.scale())).toPlainString();
    }
}
