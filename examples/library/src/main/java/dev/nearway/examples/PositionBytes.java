package dev.nearway.examples;

import dev.nearway.schemas.At;
import dev.nearway.schemas.Position;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** A position as the value of a Kafka record, and back. It needs only {@code nearway-schemas}. */
public final class PositionBytes {
    private PositionBytes() {}

    public static void main(String[] args) throws IOException {
        ByteBuffer value = Position.newBuilder()
                .setId("taxi-7")
                .setAt(At.newBuilder().setLon(-8.61).setLat(41.14).build())
                .setTags(List.of("free"))
                .build()
                .toByteBuffer();

        Position position = Position.fromByteBuffer(value);
        At at = position.getAt();
        System.out.println(position.getId() + " is at " + at.getLon() + ", " + at.getLat());
    }
}
