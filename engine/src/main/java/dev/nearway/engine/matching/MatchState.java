package dev.nearway.engine.matching;

import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * All that matching remembers of one vehicle: its last fix, where that was matched, and the few edges that it may be
 * on. An immutable value of at most {@link #MOST_BYTES}. It holds edges by number, and so belongs to one network.
 *
 * @param matched the point of the matched edge that is nearest to the fix
 * @param noise the variance of this receiver's error along one axis, as seen so far, in square metres
 * @param hypotheses the likeliest first
 */
public record MatchState(Fix fix, Location matched, Standing standing, float noise, List<Hypothesis> hypotheses) {
    static final int MOST_HYPOTHESES = 6;

    /** What {@link #write} takes at most. */
    public static final int MOST_BYTES = 70 + 28 * MOST_HYPOTHESES;

    private static final int FORMAT = 2;

    /** Where the vehicle is: as matched, unless it stands. One that is not directed may be on a vertex. */
    public Location location(boolean directed) {
        Location at = standing.at();
        return directed || standing.junction() == Network.NONE
                ? new Location(Network.NONE, at.edge(), at.fraction(), directed, at.isSideGuessed())
                : Location.atVertex(standing.junction());
    }

    /** Reads a little of each part that the next fix will need. */
    public long fetch() {
        return fix.time()
                + standing.at().edge()
                + (hypotheses.isEmpty()
                        ? 0
                        : hypotheses.get(0).edge()
                                + hypotheses.get(hypotheses.size() - 1).edge());
    }

    public void write(DataOutput out) throws IOException {
        out.writeByte(FORMAT);
        out.writeLong(fix.time());
        out.writeDouble(fix.x());
        out.writeDouble(fix.y());
        out.writeDouble(fix.heading());
        write(matched, out);
        write(standing.at(), out);
        out.writeInt(standing.junction());
        out.writeByte(standing.fixes());
        out.writeBoolean(standing.hasMoved());
        out.writeFloat(noise);
        out.writeByte(hypotheses.size());
        for (Hypothesis hypothesis : hypotheses) {
            hypothesis.write(out);
        }
    }

    private static void write(Location location, DataOutput out) throws IOException {
        out.writeInt(location.edge());
        out.writeDouble(location.fraction());
        out.writeBoolean(location.isSideGuessed());
    }

    private static Location readLocation(DataInput in) throws IOException {
        return new Location(Network.NONE, in.readInt(), in.readDouble(), false, in.readBoolean());
    }

    /** Gives a state equal to the one that was written. */
    public static MatchState read(DataInput in) throws IOException {
        int format = in.readUnsignedByte();
        if (format < 1 || format > FORMAT) {
            throw new IOException(
                    "a vehicle's trail has format " + format + ", and this version reads up to " + FORMAT);
        }
        Fix fix = new Fix(in.readLong(), in.readDouble(), in.readDouble(), in.readDouble());
        Location location = readLocation(in);
        Standing standing = format == 1
                ? new Standing(location, Network.NONE, 0, true)
                : new Standing(readLocation(in), in.readInt(), in.readUnsignedByte(), in.readBoolean());
        float noise = in.readFloat();
        List<Hypothesis> hypotheses = new ArrayList<>();
        for (int left = in.readUnsignedByte(); left > 0; left--) {
            hypotheses.add(Hypothesis.read(in));
        }
        return new MatchState(fix, location, standing, noise, hypotheses);
    }
}
