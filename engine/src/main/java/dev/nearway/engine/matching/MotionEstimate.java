package dev.nearway.engine.matching;

/**
 * A belief about a vehicle's progress along an edge, as a Kalman filter holds it: a weighted normal distribution of its
 * position, in metres from the tail, and its speed, in metres a second.
 */
record MotionEstimate(
        double weight,
        double position,
        double speed,
        double positionVariance,
        double covariance,
        double speedVariance) {
    static final MotionEstimate NONE = new MotionEstimate(0, 0, 0, 0, 0, 0);

    /** How fast the speed's variance grows, in (m/s)² a second. */
    private static final double PROCESS_NOISE = 2;

    /** A smaller part of a belief is past the accuracy of {@link Normal#below}. */
    private static final double LEAST_SHARE = 1e-4;

    private static final double LEAST_VARIANCE = 0.01;

    /** Knowing only one fix, whose error has this variance. The speed may be off by as much as the usual one. */
    static MotionEstimate seenAt(double weight, double position, double noise, double usualSpeed) {
        return new MotionEstimate(weight, position, usualSpeed, noise, 0, usualSpeed * usualSpeed);
    }

    MotionEstimate predict(double seconds) {
        double growth = PROCESS_NOISE * seconds;
        return new MotionEstimate(
                weight,
                position + speed * seconds,
                speed,
                positionVariance + seconds * (2 * covariance + seconds * (speedVariance + growth / 3)),
                covariance + seconds * (speedVariance + growth / 2),
                speedVariance + growth);
    }

    /** The same on an edge that starts so many metres on, and is taken with this chance. */
    MotionEstimate onto(double metres, double chance) {
        return new MotionEstimate(
                weight * chance, position - metres, speed, positionVariance, covariance, speedVariance);
    }

    /** Corrected by a fix whose error has this variance, and weighted by how well it foretold it. */
    MotionEstimate update(double seen, double noise) {
        double variance = positionVariance + noise;
        double deviation = Math.sqrt(variance);
        double innovation = seen - position;
        double density = Normal.density(innovation / deviation);
        if (density == 0) {
            return NONE;
        }
        return narrowed(
                density / deviation, innovation * positionVariance / variance, positionVariance * noise / variance);
    }

    /** The part that lies on an edge of this length. One without length can still be stood on. */
    MotionEstimate within(double length) {
        double metres = Math.max(length, 0.1);
        if (weight == 0) {
            return NONE;
        }
        double deviation = Math.sqrt(positionVariance);
        double low = -position / deviation;
        double high = (metres - position) / deviation;
        if (low < -Normal.FAR && high > Normal.FAR) {
            return this;
        }
        double atLow = Normal.density(low);
        double atHigh = Normal.density(high);
        double share = Normal.below(high, atHigh) - Normal.below(low, atLow);
        if (share < LEAST_SHARE) {
            return NONE;
        }
        double shift = (atLow - atHigh) / share;
        double shrink = 1 + (low * atLow - high * atHigh) / share - shift * shift;
        return narrowed(share, shift * deviation, Math.min(1, shrink) * positionVariance);
    }

    /** What is learnt of the position carries over to the speed, as far as the two go together. */
    private MotionEstimate narrowed(double likelihood, double shift, double variance) {
        double slope = covariance / positionVariance;
        double kept = Math.max(variance, LEAST_VARIANCE);
        return new MotionEstimate(
                weight * likelihood,
                position + shift,
                Math.max(0, speed + slope * shift),
                kept,
                slope * kept,
                speedVariance - slope * slope * (positionVariance - kept));
    }

    /** The normal distribution with the mean and the variances of the two together. */
    MotionEstimate plus(MotionEstimate other) {
        if (weight == 0 || other.weight == 0) {
            return weight == 0 ? other : this;
        }
        double theirs = other.weight / (weight + other.weight);
        double mine = 1 - theirs;
        double ahead = other.position - position;
        double faster = other.speed - speed;
        return new MotionEstimate(
                weight + other.weight,
                position + theirs * ahead,
                speed + theirs * faster,
                mine * positionVariance + theirs * (other.positionVariance + mine * ahead * ahead),
                mine * covariance + theirs * (other.covariance + mine * ahead * faster),
                mine * speedVariance + theirs * (other.speedVariance + mine * faster * faster));
    }

    MotionEstimate times(double factor) {
        return onto(0, factor);
    }
}
