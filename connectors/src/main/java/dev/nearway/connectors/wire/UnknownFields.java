package dev.nearway.connectors.wire;

import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Gets past the fields that a writer's schema has and ours lacks. Their types may be any, recursive ones too. */
final class UnknownFields {
    private static final int DEEPEST_NESTING = 32;

    private UnknownFields() {}

    static void skip(Schema.Field field, AvroReader avro) {
        skip(field.schema(), avro, field.name(), 1);
    }

    private static void skip(Schema schema, AvroReader avro, String name, int depth) {
        if (depth > DEEPEST_NESTING) {
            throw AvroReader.broken(name, "is nested more than " + DEEPEST_NESTING + " deep");
        }
        avro.countValue();
        switch (schema.getType()) {
            case NULL -> {}
            case BOOLEAN -> avro.readBoolean(name);
            case INT, LONG, ENUM -> avro.readLong(name);
            case FLOAT -> avro.skip(Float.BYTES, name);
            case DOUBLE -> avro.skip(Double.BYTES, name);
            case FIXED -> avro.skip(schema.getFixedSize(), name);
            case STRING, BYTES -> avro.skipString(name);
            case UNION -> skip(readBranch(schema, avro, name), avro, name, depth);
            case RECORD -> schema.getFields().forEach(field -> skip(field.schema(), avro, name, depth + 1));
            case ARRAY, MAP -> {
                boolean isMap = schema.getType() == Schema.Type.MAP;
                // An entry may take no bytes at all, so a count that lies shows only on the way.
                for (long count = avro.readBlockCount(name); count > 0; count = avro.readBlockCount(name)) {
                    for (long i = 0; i < count; i++) {
                        if (isMap) {
                            avro.skipString(name);
                        }
                        skip(isMap ? schema.getValueType() : schema.getElementType(), avro, name, depth + 1);
                    }
                }
            }
        }
    }

    private static Schema readBranch(Schema union, AvroReader avro, String name) {
        return union.getTypes().get(avro.readChoice(union.getTypes().size(), name));
    }

    /** Whether the field is null, or holds a default that is a single value or empty. Only then is it read to its end. */
    static boolean readsDefault(Schema.Field field, AvroReader avro) {
        String name = field.name();
        Schema schema = field.schema().isUnion() ? readBranch(field.schema(), avro, name) : field.schema();
        Object fallback = defaultOf(field);
        return switch (schema.getType()) {
            case NULL -> true;
            case BOOLEAN -> fallback instanceof Boolean flag && flag == avro.readBoolean(name);
            case INT, LONG -> fallback instanceof Number number && number.longValue() == avro.readLong(name);
            case FLOAT -> fallback instanceof Number number && number.floatValue() == avro.readFloat(name);
            case DOUBLE -> fallback instanceof Number number && number.doubleValue() == avro.readDouble(name);
            case STRING -> avro.readString(name).equals(fallback);
            case ENUM -> {
                List<String> symbols = schema.getEnumSymbols();
                yield symbols.get(avro.readChoice(symbols.size(), name)).equals(fallback);
            }
            case ARRAY -> List.of().equals(fallback) && avro.readBlockCount(name) == 0;
            case MAP -> Map.of().equals(fallback) && avro.readBlockCount(name) == 0;
            default -> false;
        };
    }

    private static @Nullable Object defaultOf(Schema.Field field) {
        try {
            return field.defaultVal();
        } catch (RuntimeException doesNotFitItsType) {
            return null;
        }
    }
}
