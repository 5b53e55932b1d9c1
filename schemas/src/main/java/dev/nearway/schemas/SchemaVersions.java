package dev.nearway.schemas;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.Schema;

/**
 * The schemas as they were in earlier releases. A field that came after the first version says with which in its
 * property {@code since}, is null by default, and follows all older fields.
 */
public final class SchemaVersions {
    public static final int NEWEST = 4;

    private SchemaVersions() {}

    public static int since(Schema.Field field) {
        return field.getObjectProp("since") instanceof Integer version ? version : 1;
    }

    /** In each version from the first, also in those that did not change it. */
    public static List<Schema> all(Schema today) {
        return IntStream.rangeClosed(1, NEWEST)
                .mapToObj(version -> inVersion(version, today))
                .toList();
    }

    private static Schema inVersion(int version, Schema today) {
        return switch (today.getType()) {
            case ARRAY -> Schema.createArray(inVersion(version, today.getElementType()));
            case RECORD ->
                Schema.createRecord(
                        today.getName(),
                        today.getDoc(),
                        today.getNamespace(),
                        false,
                        today.getFields().stream()
                                .filter(field -> since(field) <= version)
                                .map(field -> new Schema.Field(field, inVersion(version, field.schema())))
                                .toList());
            default -> today;
        };
    }
}
