package dev.nearway.jobs.publish;

import dev.nearway.jobs.codecs.Fields;
import dev.nearway.schemas.Route;
import dev.nearway.schemas.RouteSplit;
import java.io.IOException;
import java.util.Objects;
import java.util.UUID;
import org.apache.flink.core.memory.DataOutputSerializer;

/** 128 bits that differ between route records of which one would be news after the other. They are kept in state. */
final class RouteDigest {
    private RouteDigest() {}

    static UUID of(Route route, boolean isTrip) throws IOException {
        DataOutputSerializer out = new DataOutputSerializer(1 << 12);
        out.writeBoolean(route.getOffRoute());
        out.writeBoolean(route.getTruncated());
        // Where the first split of a trip lies is only where its vehicle is.
        boolean hasFixedPlace = !isTrip;
        for (RouteSplit split : route.getSplits()) {
            if (hasFixedPlace) {
                out.writeInt(split.getLeg());
                out.writeDouble(split.getFraction());
                out.writeDouble(Objects.requireNonNullElse(split.getCost(), -1.0));
            }
            hasFixedPlace = true;
            Fields.writeList(split.getNeighbors(), out, Fields::writeString);
        }
        return UUID.nameUUIDFromBytes(out.getCopyOfBuffer());
    }
}
