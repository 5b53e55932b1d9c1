package dev.nearway.cli.options;

import static java.util.Objects.requireNonNullElse;

import dev.nearway.simulator.Scenario;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a simulation plays. */
public final class ScenarioOptions {
    private static final Scenario DEFAULT = Scenario.builder().build();
    private static final String SHOW_DEFAULT = " Default: ${DEFAULT-VALUE}.";

    @Option(names = "--seed", paramLabel = "N", description = "Decides the city and all that happens." + SHOW_DEFAULT)
    private long seed = DEFAULT.seed();

    @Option(names = "--vehicles", paramLabel = "N", description = "Taxis." + SHOW_DEFAULT)
    private int vehicles = DEFAULT.vehicles();

    @Option(names = "--places", paramLabel = "N", description = "Chargers, hospitals and car parks." + SHOW_DEFAULT)
    private int places = DEFAULT.places();

    @Option(names = "--queries", paramLabel = "N", description = "Point queries alive at a time." + SHOW_DEFAULT)
    private int queries = DEFAULT.queries();

    @Option(names = "--trips", paramLabel = "N", description = "Trips alive at a time. Default: 2.")
    private @Nullable Integer trips;

    @Option(
            names = "--pooled",
            paramLabel = "N",
            description = "Requests alive at a time in a pool of the free taxis. Default: 0, and 6 in a demo.")
    private @Nullable Integer pooled;

    @Option(
            names = "--districts",
            paramLabel = "N",
            description = "Places that three parked ambulances are to cover. Default: 0, and 36 in a demo.")
    private @Nullable Integer districts;

    @Option(names = "--k", paramLabel = "N", description = "Neighbours that a query asks for." + SHOW_DEFAULT)
    private int k = DEFAULT.k();

    @Option(
            names = "--query-life",
            paramLabel = "DURATION",
            description = "How long a point query lives on average, or 0 for ever. Default: 2m.")
    private Duration queryLife = DEFAULT.queryLife();

    @Option(names = "--step", paramLabel = "DURATION", description = "The time between two steps. Default: 1s.")
    private Duration step = DEFAULT.step();

    @Option(
            names = "--change-share",
            paramLabel = "SHARE",
            description = "The share of the edges whose weight changes in a step, up to 0.1." + SHOW_DEFAULT)
    private double changeShare = DEFAULT.changeShare();

    @Option(
            names = "--silent-jams",
            paramLabel = "SHARE",
            description =
                    "The share of the jams that send no weights. Default: 0, and 0.5 in a demo with fleet speeds.")
    private @Nullable Double silentJams;

    @Option(
            names = "--report-share",
            paramLabel = "SHARE",
            description = "The share of the vehicles that report in a step." + SHOW_DEFAULT)
    private double reportShare = DEFAULT.reportShare();

    @Option(names = "--gps", description = "Vehicles give coordinates and a heading, not an edge and a fraction.")
    private boolean gps;

    @Option(
            names = "--gps-noise",
            paramLabel = "METRES",
            description = "With --gps, the standard deviation of a fix on each axis." + SHOW_DEFAULT)
    private double gpsNoise = DEFAULT.gpsNoise();

    @Option(
            names = "--pace",
            paramLabel = "COST",
            description =
                    "The cost that a vehicle covers in a second. Default: 1 where costs are seconds, else a tenth of an average edge.")
    private double pace = DEFAULT.pace();

    public Scenario scenario() {
        return scenario(DEFAULT.pooled(), DEFAULT.districts(), DEFAULT.silentJams());
    }

    /** The arguments count where no option is given. */
    public Scenario scenario(int usualPooled, int usualDistricts, double usualSilentJams) {
        return new Scenario(
                seed,
                vehicles,
                places,
                queries,
                trips == null ? Math.min(2, vehicles) : trips,
                requireNonNullElse(pooled, usualPooled),
                requireNonNullElse(districts, usualDistricts),
                k,
                queryLife,
                step,
                changeShare,
                requireNonNullElse(silentJams, usualSilentJams),
                reportShare,
                gps,
                gpsNoise,
                pace);
    }
}
