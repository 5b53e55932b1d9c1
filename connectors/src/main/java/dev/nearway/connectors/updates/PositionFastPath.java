package dev.nearway.connectors.updates;

import dev.nearway.connectors.wire.PositionReader;
import dev.nearway.connectors.wire.RecordDecoder;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.input.LocationResolver;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.model.Limits;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.world.Attributes;
import dev.nearway.engine.world.Tags;
import dev.nearway.engine.world.Target;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * From the bytes of an ordinary Avro position straight to its update. Nearly all records are such. It gives what the
 * {@link Resolver} would, or nothing: whatever is unusual or unusable is left to that. But it does not snap
 * a fix, which the job matches anyway. One per thread.
 */
public final class PositionFastPath {
    private static final int TAG_SETS = 256;

    private final PositionReader[] readers = new PositionReader[EdgeCache.MOST_EXPECTED];
    private final Network network;
    private final AtReader points;
    private final @Nullable KnownTags[] recentTags = new KnownTags[TAG_SETS];

    /** Made when it is first needed, since many readers get no positions by edge. */
    private @Nullable EdgeCache edges;

    /** Coordinates are snapped to a road within {@code maxSnap} metres. The decoder is the one that gets the rest. */
    public PositionFastPath(SharedNetwork shared, double maxSnap, RecordDecoder decoder) {
        Arrays.setAll(readers, i -> new PositionReader(decoder));
        network = shared.network();
        points = new AtReader(new LocationResolver(shared, maxSnap), true);
    }

    private record KnownTags(byte[] bytes, Tags tags) {}

    /** Resolves the first few of the records, since their edges are found faster together. Null for one that it leaves. */
    public @Nullable Update[] resolveFirst(Collection<ConsumerRecord<byte[], byte[]>> records) {
        byte[][] values = new byte[Math.min(records.size(), readers.length)][];
        Iterator<ConsumerRecord<byte[], byte[]>> each = records.iterator();
        for (int i = 0; i < values.length; i++) {
            ConsumerRecord<byte[], byte[]> record = each.next();
            values[i] = begin(readers[i], record) ? record.value() : null;
        }
        if (edges != null) {
            edges.fetchExpected();
        }
        @Nullable Update[] updates = new Update[values.length];
        for (int i = 0; i < values.length; i++) {
            updates[i] = values[i] == null ? null : finish(readers[i], values[i]);
        }
        return updates;
    }

    private boolean begin(PositionReader reader, ConsumerRecord<byte[], byte[]> record) {
        try {
            if (record.value() == null || !reader.read(record.key(), record.value(), record.timestamp())) {
                return false;
            }
        } catch (BadInputException forTheResolverToTell) {
            return false;
        }
        if (reader.isOnEdge()) {
            edges().expect(record.value(), reader.edgeFrom(), reader.edgeTo());
        }
        return true;
    }

    private @Nullable Update finish(PositionReader reader, byte[] value) {
        try {
            Tags tags = tags(reader, value);
            Attributes attributes = Limits.attributes(reader.attributes());
            if (!reader.isOnEdge()) {
                return points.object(
                        reader.time(),
                        Target.VEHICLES,
                        reader.id(),
                        reader.at(),
                        reader.isDirected(),
                        () -> tags,
                        attributes,
                        Update.NEVER);
            }

            int edge = edges().find(value, reader.edgeFrom(), reader.edgeTo());
            if (edge == Network.NONE) {
                return null;
            }
            Location location = Location.onEdge(edge, reader.fraction(), reader.isDirected());
            return new Update.PutObject(
                    reader.time(), Target.VEHICLES, reader.id(), location, tags, attributes, Update.NEVER, null);
        } catch (BadInputException forTheResolverToTell) {
            return null;
        }
    }

    private EdgeCache edges() {
        if (edges == null) {
            edges = new EdgeCache(network);
        }
        return edges;
    }

    private Tags tags(PositionReader reader, byte[] value) {
        int from = reader.tagsFrom();
        int to = reader.tagsTo();
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = 31 * hash + value[i];
        }
        int slot = Math.floorMod(hash, TAG_SETS);
        KnownTags known = recentTags[slot];
        if (known == null || !Arrays.equals(known.bytes, 0, known.bytes.length, value, from, to)) {
            known = new KnownTags(Arrays.copyOfRange(value, from, to), Limits.tags("tags", reader.readTags(value)));
            recentTags[slot] = known;
        }
        return known.tags;
    }
}
