package dev.nearway.benchmarks.imports;

import dev.nearway.benchmarks.Finding;
import dev.nearway.engine.network.UTurns;
import java.util.Locale;

/** Counts how the costs of the same pairs compare. */
final class Agreement {
    /** GraphHopper straightens bends of under half a metre, and so shortens curves a little. */
    private static final double TOLERANCE = 0.005;

    private int pairs;
    private int same;
    private int neither;
    private int onlyOurs;
    private int onlyTheirs;
    private int quicker;
    private int slower;
    private double widestGap;
    private String widestPair = "";

    /** The costs are seconds, and infinite where there is no way. */
    void add(String pair, double ours, double theirs) {
        pairs++;
        if (Double.isInfinite(ours) || Double.isInfinite(theirs)) {
            neither += ours == theirs ? 1 : 0;
            onlyOurs += ours < theirs ? 1 : 0;
            onlyTheirs += ours > theirs ? 1 : 0;
            return;
        }
        double gap = Math.abs(ours - theirs) / Math.max(1, theirs);
        same += gap <= TOLERANCE ? 1 : 0;
        quicker += gap > TOLERANCE && ours < theirs ? 1 : 0;
        slower += gap > TOLERANCE && ours > theirs ? 1 : 0;
        if (gap > widestGap) {
            widestGap = gap;
            widestPair = pair;
        }
    }

    /** Its ratio is the share of the pairs on which the two agree. */
    Finding finding(String map, UTurns uTurns) {
        return new Finding("imports", (double) (same + neither) / pairs)
                .with("map", map)
                .with("uTurns", uTurns.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .with("same", same)
                .with("noWay", neither)
                .with("quicker", quicker)
                .with("slower", slower)
                .with("onlyNearway", onlyOurs)
                .with("onlyHopper", onlyTheirs)
                .with("widestGapPercent", 100 * widestGap)
                .withDetail("widestPair", widestPair);
    }
}
