package dev.nearway.engine.matching;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** An edge that a vehicle may be on, with its {@link Motion} there in single precision, as it is stored. */
record Guess(
        int edge,
        float weight,
        float position,
        float speed,
        float positionVariance,
        float covariance,
        float speedVariance) {
    static Guess of(int edge, Motion motion) {
        return new Guess(
                edge,
                (float) motion.weight(),
                (float) motion.position(),
                (float) motion.speed(),
                (float) motion.positionVariance(),
                (float) motion.covariance(),
                (float) motion.speedVariance());
    }

    static Guess read(DataInput in) throws IOException {
        return new Guess(
                in.readInt(),
                in.readFloat(),
                in.readFloat(),
                in.readFloat(),
                in.readFloat(),
                in.readFloat(),
                in.readFloat());
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(edge);
        out.writeFloat(weight);
        out.writeFloat(position);
        out.writeFloat(speed);
        out.writeFloat(positionVariance);
        out.writeFloat(covariance);
        out.writeFloat(speedVariance);
    }

    Motion motion() {
        return new Motion(weight, position, speed, positionVariance, covariance, speedVariance);
    }
}
