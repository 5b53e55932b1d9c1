package dev.nearway.benchmarks.eta;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Maps;
import dev.nearway.benchmarks.Spread;
import dev.nearway.benchmarks.Workload;
import dev.nearway.benchmarks.charts.Axis;
import dev.nearway.benchmarks.charts.Chart;
import dev.nearway.cli.options.NetworkOptions;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.traveltimes.Learning;
import dev.nearway.engine.traveltimes.Score;
import dev.nearway.engine.traveltimes.Trip;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** Free-flow, typical and learned costs, and Valhalla's, on the newest tenth of a trip log, which none has seen. Nothing is timed. */
public final class EtaWorkload implements Workload {

    private static final int POINTS_A_LINE = 10;
    private static final Chart.Lines SAID = new Chart.Lines(
            "eta",
            "Travel times against those of real trips",
            Axis.linear("real minutes"),
            Axis.linear("minutes said"));

    @Override
    public String name() {
        return "eta";
    }

    @Override
    public String description() {
        return "free-flow, typical, learned and Valhalla's travel times against the newest tenth of real taxi trips";
    }

    @Override
    public void run(Maps maps, Consumer<Finding> out) throws IOException, InterruptedException {
        Path map = maps.file("osm/porto.osm.pbf");
        Path log = maps.file("gps/porto-trips.csv");
        if (map == null || log == null) {
            maps.terminal().say("eta is left out: it needs the real map and trips of --data");
            return;
        }
        Network typical = NetworkOptions.open(map, maps.terminal()).network();
        List<Trip> heldBack = compare(maps.city(), typical, log, ZoneId.of("Europe/Lisbon"), out);
        Valhalla valhalla = Valhalla.installed().orElse(null);
        if (valhalla == null) {
            maps.terminal().say("Valhalla is left out: npm install --global @valhallajs/valhallajs");
        } else {
            out.accept(finding("Valhalla", valhalla.score(map, heldBack, typical), Score.of(heldBack, maps.city())));
        }
    }

    /** Gives the trips that were held back. */
    static List<Trip> compare(Network freeFlow, Network typical, Path log, ZoneId zone, Consumer<Finding> out)
            throws IOException {

        Learning learning = Learning.of(typical, Maps.trips(log, typical), zone, (stage, steps) -> () -> {});
        Score baseline = Score.of(learning.heldBack(), freeFlow);
        out.accept(finding("free-flow", baseline, baseline));
        out.accept(finding("typical", learning.before(), baseline));
        Finding last = finding("learned", learning.after(), baseline);
        plot(last, "real", baseline, Score.Estimate::real);
        out.accept(last);
        return learning.heldBack();
    }

    private static Finding finding(String costs, Score score, Score baseline) {
        Finding finding = new Finding("eta", baseline.meanError() / score.meanError())
                .with("costs", costs)
                .with("trips", score.estimates().size())
                .with("meanErrorPercent", 100 * score.meanError())
                .with("medianOfReal", score.medianRatio());
        plot(finding, costs, score, Score.Estimate::said);
        return finding;
    }

    /** A point for each tenth of the trips by their real time, at its medians. */
    private static void plot(Finding finding, String series, Score score, ToDoubleFunction<Score.Estimate> seconds) {
        List<Score.Estimate> byReal = score.estimates().stream()
                .sorted(Comparator.comparingDouble(Score.Estimate::real))
                .toList();
        for (int i = 0; i < POINTS_A_LINE; i++) {
            List<Score.Estimate> part =
                    byReal.subList(byReal.size() * i / POINTS_A_LINE, byReal.size() * (i + 1) / POINTS_A_LINE);
            finding.plot(SAID.point(series, medianMinutes(part, Score.Estimate::real), medianMinutes(part, seconds)));
        }
    }

    private static double medianMinutes(List<Score.Estimate> estimates, ToDoubleFunction<Score.Estimate> seconds) {
        return Spread.of(estimates.stream().mapToDouble(seconds).toArray()).median() / 60;
    }
}
