package dev.nearway.simulator;

import dev.nearway.engine.BadInputException;
import dev.nearway.engine.fleet.FleetLimits;
import java.time.Duration;

/**
 * What a {@link Simulation} plays. A value out of range is a {@link BadInputException}.
 *
 * @param queries point queries alive at a time
 * @param trips trips alive at a time, each with a vehicle of its own
 * @param pooled requests alive at a time in one pool
 * @param districts places that a coverage is asked over
 * @param k how many neighbours the queries ask for
 * @param queryLife how long a point query lives on average; zero for ever
 * @param step how much time passes in one step
 * @param changeShare the share of the edges whose weight changes in a step, on average
 * @param silentJams the share of the jams that slow the vehicles and send no weights
 * @param reportShare the share of the vehicles that report in a step
 * @param gps whether vehicles report coordinates and a heading, and not an edge and a fraction
 * @param gpsNoise the standard deviation of a fix along each axis, in metres
 * @param pace the cost that a vehicle covers in a second; zero to judge it from the network
 */
public record Scenario(
        long seed,
        int vehicles,
        int places,
        int queries,
        int trips,
        int pooled,
        int districts,
        int k,
        Duration queryLife,
        Duration step,
        double changeShare,
        double silentJams,
        double reportShare,
        boolean gps,
        double gpsNoise,
        double pace) {

    public Scenario {
        checkRange("vehicles", vehicles, 0, 10_000_000);
        checkRange("places", places, 0, 10_000_000);
        checkRange("queries", queries, 0, 1_000_000);
        checkRange("k", k, 1, 1000);
        checkRange("pooled", pooled, 0, Math.floorDiv(FleetLimits.MOST_CANDIDATES, k));
        checkRange("districts", districts, 0, 1_000_000);
        checkRange("the change share", changeShare, 0, 0.1);
        checkRange("the share of silent jams", silentJams, 0, 1);
        checkRange("the report share", reportShare, 0, 1);
        checkRange("the GPS noise", gpsNoise, 0, 1000);
        checkRange("the pace", pace, 0, 1_000_000_000);
        check(trips >= 0 && trips <= vehicles, "trips must be from 0 to the " + vehicles + " vehicles, not " + trips);
        check(gps || gpsNoise == 0, "GPS noise needs GPS fixes");
        check(!queryLife.isNegative(), "the query life must not be negative");
        check(
                step.compareTo(Duration.ofMillis(1)) >= 0 && step.compareTo(Duration.ofHours(1)) <= 0,
                "the step must be from 1ms to 1h");
    }

    /** Starts from the defaults, which suit a small town. */
    public static Builder builder() {
        return new Builder();
    }

    private static void checkRange(String name, double value, double least, double most) {
        check(
                value >= least && value <= most,
                name + " must be from " + plain(least) + " to " + plain(most) + ", not " + plain(value));
    }

    private static String plain(double value) {
        return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }

    private static void check(boolean holds, String otherwise) {
        if (!holds) {
            throw new BadInputException(otherwise);
        }
    }

    public static final class Builder {
        private long seed = 1;
        private int vehicles = 40;
        private int places = 12;
        private int queries = 5;
        private int trips;
        private int pooled;
        private int districts;
        private int k = 3;
        private Duration queryLife = Duration.ofMinutes(2);
        private Duration step = Duration.ofSeconds(1);
        private double changeShare = 0.001;
        private double silentJams;
        private double reportShare = 1;
        private boolean gps;
        private double gpsNoise;
        private double pace;

        private Builder() {}

        public Builder seed(long seed) {
            this.seed = seed;
            return this;
        }

        public Builder vehicles(int vehicles) {
            this.vehicles = vehicles;
            return this;
        }

        public Builder places(int places) {
            this.places = places;
            return this;
        }

        public Builder queries(int queries) {
            this.queries = queries;
            return this;
        }

        public Builder trips(int trips) {
            this.trips = trips;
            return this;
        }

        public Builder pooled(int pooled) {
            this.pooled = pooled;
            return this;
        }

        public Builder districts(int districts) {
            this.districts = districts;
            return this;
        }

        public Builder k(int k) {
            this.k = k;
            return this;
        }

        public Builder queryLife(Duration queryLife) {
            this.queryLife = queryLife;
            return this;
        }

        public Builder step(Duration step) {
            this.step = step;
            return this;
        }

        public Builder changeShare(double changeShare) {
            this.changeShare = changeShare;
            return this;
        }

        public Builder silentJams(double silentJams) {
            this.silentJams = silentJams;
            return this;
        }

        public Builder reportShare(double reportShare) {
            this.reportShare = reportShare;
            return this;
        }

        public Builder gps(boolean gps) {
            this.gps = gps;
            return this;
        }

        public Builder gpsNoise(double gpsNoise) {
            this.gpsNoise = gpsNoise;
            return this;
        }

        public Builder pace(double pace) {
            this.pace = pace;
            return this;
        }

        public Scenario build() {
            return new Scenario(
                    seed,
                    vehicles,
                    places,
                    queries,
                    trips,
                    pooled,
                    districts,
                    k,
                    queryLife,
                    step,
                    changeShare,
                    silentJams,
                    reportShare,
                    gps,
                    gpsNoise,
                    pace);
        }
    }
}
