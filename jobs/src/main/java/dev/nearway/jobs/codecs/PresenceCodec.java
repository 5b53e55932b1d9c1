package dev.nearway.jobs.codecs;

import dev.nearway.connectors.updates.Presence;
import java.io.IOException;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

public final class PresenceCodec implements Codec<Presence> {
    public static final PresenceCodec INSTANCE = new PresenceCodec();
    private static final long serialVersionUID = 1L;

    @Override
    public void write(Presence presence, DataOutputView out) throws IOException {
        Fields.writeLocation(presence.location(), out);
        Fields.writeTags(presence.tags(), out);
    }

    @Override
    public Presence read(DataInputView in, int version) throws IOException {
        return new Presence(Fields.readLocation(in), Fields.readTags(in));
    }
}
