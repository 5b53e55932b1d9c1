package dev.nearway.engine.network;

import dev.nearway.engine.PublicApi;
import java.util.Arrays;

/**
 * Converts between users' costs and the whole <em>units</em> that all arithmetic uses.
 *
 * @param decimals a unit is 10 to the minus this of a cost: 3, unless the network's costs do not suit thousandths
 */
@PublicApi
public record CostScale(int decimals) {
    /** The most units that an edge may cost. */
    public static final int MAX_EDGE_UNITS = 2_000_000_000;

    /** The decimals of most networks. */
    public static final int THOUSANDTHS = 3;

    private static final int MOST_DECIMALS = 15;

    /** A typical edge of fewer units than this would be blurred by rounding. */
    private static final int FEWEST_TYPICAL_UNITS = 100;

    static CostScale suiting(double[] costs) {
        double[] positive =
                Arrays.stream(costs).filter(cost -> cost > 0).sorted().toArray();
        CostScale scale = new CostScale(THOUSANDTHS);
        if (positive.length == 0) {
            return scale;
        }
        while (scale.decimals < MOST_DECIMALS
                && scale.toUnits(positive[positive.length / 2]) < FEWEST_TYPICAL_UNITS
                && !scale.isExactFor(positive)) {
            scale = new CostScale(scale.decimals + 1);
        }
        while (scale.toUnits(positive[positive.length - 1]) > MAX_EDGE_UNITS) {
            scale = new CostScale(scale.decimals - 1);
        }
        return scale;
    }

    private boolean isExactFor(double[] costs) {
        return Arrays.stream(costs).allMatch(cost -> toCost(toUnits(cost)) == cost);
    }

    /** Rounds to the nearest unit, and saturates at the range of a long. */
    public long toUnits(double cost) {
        return (long) Math.rint(decimals >= 0 ? cost * Math.pow(10, decimals) : cost / Math.pow(10, -decimals));
    }

    public double toCost(long units) {
        if (decimals == THOUSANDTHS) {
            return units / 1000.0;
        }
        return decimals >= 0 ? units / Math.pow(10, decimals) : units * Math.pow(10, -decimals);
    }
}
