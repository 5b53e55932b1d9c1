package dev.nearway.engine.network;

/**
 * The plane on which a geographic network was drawn: a zone of UTM on WGS 84, shifted.
 *
 * @param zone 1 to 60
 * @param shiftX metres added to the easting
 * @param shiftY metres added to the northing, which is negative south of the equator
 */
public record UtmGrid(int zone, double shiftX, double shiftY) {
    private static final double FLATTENING = 1 / 298.257223563;
    private static final double N = FLATTENING / (2 - FLATTENING);

    /** Metres of the grid in a radian along the central meridian. */
    private static final double RADIUS = 0.9996 * 6_378_137 / (1 + N) * (1 + N * N / 4 + N * N * N * N / 64);

    private static final double FALSE_EASTING = 500_000;

    // Krüger's series to the third power of N, good to a millimetre: to the sphere, and from its latitude to the true.
    private static final double[] BETA = {
        N / 2 - 2 * N * N / 3 + 37 * N * N * N / 96, N * N / 48 + N * N * N / 15, 17 * N * N * N / 480
    };
    private static final double[] DELTA = {
        2 * N - 2 * N * N / 3 - 2 * N * N * N, 7 * N * N / 3 - 8 * N * N * N / 5, 56 * N * N * N / 15
    };

    public Point toLonLat(double x, double y) {
        double north = (y - shiftY) / RADIUS;
        double east = (x - shiftX - FALSE_EASTING) / RADIUS;
        double xi = north;
        double eta = east;
        for (int j = 1; j <= BETA.length; j++) {
            xi -= BETA[j - 1] * StrictMath.sin(2 * j * north) * StrictMath.cosh(2 * j * east);
            eta -= BETA[j - 1] * StrictMath.cos(2 * j * north) * StrictMath.sinh(2 * j * east);
        }
        double conformal = StrictMath.asin(StrictMath.sin(xi) / StrictMath.cosh(eta));
        double lat = conformal;
        for (int j = 1; j <= DELTA.length; j++) {
            lat += DELTA[j - 1] * StrictMath.sin(2 * j * conformal);
        }
        double lon = 6 * zone - 183 + Math.toDegrees(StrictMath.atan2(StrictMath.sinh(eta), StrictMath.cos(xi)));
        return new Point(Math.IEEEremainder(lon, 360), Math.toDegrees(lat));
    }
}
