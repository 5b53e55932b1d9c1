package dev.nearway.benchmarks.command;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Maps;
import dev.nearway.benchmarks.Workload;
import dev.nearway.benchmarks.charts.Chart;
import dev.nearway.benchmarks.charts.Charts;
import dev.nearway.benchmarks.eta.EtaWorkload;
import dev.nearway.benchmarks.eta.IncidentWorkload;
import dev.nearway.benchmarks.fleet.RidesWorkload;
import dev.nearway.benchmarks.imports.ImportsWorkload;
import dev.nearway.benchmarks.kafka.AnswersCpuWorkload;
import dev.nearway.benchmarks.kafka.AnswersWorkload;
import dev.nearway.benchmarks.kafka.FleetSpeedsWorkload;
import dev.nearway.benchmarks.kafka.IngestWorkload;
import dev.nearway.benchmarks.kafka.LatencyWorkload;
import dev.nearway.benchmarks.kafka.WorldWorkload;
import dev.nearway.benchmarks.matching.MatchingWorkload;
import dev.nearway.benchmarks.papers.PapersWorkload;
import dev.nearway.benchmarks.papers.RepairsWorkload;
import dev.nearway.benchmarks.peers.PeersWorkload;
import dev.nearway.benchmarks.scale.BalanceWorkload;
import dev.nearway.benchmarks.scale.ScaleWorkload;
import dev.nearway.benchmarks.serve.ServeWorkload;
import dev.nearway.benchmarks.ticks.TickWorkloads;
import dev.nearway.cli.commands.OutputFolders;
import dev.nearway.cli.process.TerminalCommand;
import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "bench", description = "Times the product beside a baseline, after checking that their answers agree.")
public final class BenchCommand extends TerminalCommand {
    /** Run when none is named. The others take long, or need more than a JDK. */
    private static final List<Workload> USUAL = Stream.concat(
                    TickWorkloads.USUAL.stream(),
                    Stream.of(AnswersWorkload.FULL, IngestWorkload.FULL, LatencyWorkload.FULL))
            .toList();

    private static final List<Workload> WORKLOADS = Stream.concat(
                    USUAL.stream(),
                    Stream.of(
                            TickWorkloads.INDEXES,
                            TickWorkloads.PLANS,
                            TickWorkloads.FILTERS,
                            TickWorkloads.MARGIN,
                            TickWorkloads.POOLS,
                            TickWorkloads.COVERAGE,
                            new RidesWorkload(),
                            new PeersWorkload(),
                            new PapersWorkload(),
                            new RepairsWorkload(),
                            ScaleWorkload.FULL,
                            BalanceWorkload.FULL,
                            MatchingWorkload.FULL,
                            new ImportsWorkload(),
                            new EtaWorkload(),
                            new IncidentWorkload(),
                            AnswersCpuWorkload.FULL,
                            FleetSpeedsWorkload.FULL,
                            ServeWorkload.FULL,
                            WorldWorkload.FULL))
            .toList();

    private static final Chart.Bars RATIOS =
            new Chart.Bars("ratios", "Nearway against each workload's baseline", "ratio to the baseline, log scale");

    @Parameters(
            paramLabel = "WORKLOAD",
            completionCandidates = Names.class,
            description = "Any of ${COMPLETION-CANDIDATES} (default: all but the long ones).")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--data",
            paramLabel = "FOLDER",
            description =
                    "A folder of real maps and feeds, as docs/performance.md lists them (default: generated ones).")
    private @Nullable Path data;

    @Option(names = "--json", description = "Prints a line of JSON for each finding.")
    private boolean isJson;

    @Option(names = "--charts", paramLabel = "FOLDER", description = "Draws the findings there, as SVG files.")
    private @Nullable Path chartFolder;

    @Option(names = Fork.OPTION, hidden = true)
    private @Nullable Path findingsFile;

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return WORKLOADS.stream().map(Workload::name).iterator();
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Workload> chosen = names.isEmpty()
                ? USUAL
                : names.stream().map(BenchCommand::named).toList();
        if (findingsFile != null) {
            List<Finding> findings = new ArrayList<>();
            run(chosen.get(0), findings::add);
            Fork.save(findings, findingsFile);
            return 0;
        }
        Report report = new Report(terminal.out(), isJson);
        Charts charts = new Charts();
        if (chartFolder != null) {
            OutputFolders.prepare(chartFolder);
        }
        try {
            for (Workload workload : chosen) {
                Consumer<Finding> out = report.andThen(finding -> {
                    finding.marks().forEach(charts::add);
                    // The ratio of latency is to a goal, and not to a baseline.
                    if (USUAL.contains(workload) && !(workload instanceof LatencyWorkload)) {
                        charts.add(RATIOS.bar(finding.workload(), finding.ratio()));
                    }
                });
                int status = chosen.size() == 1 ? run(workload, out) : Fork.run(workload, data, out);
                if (status != 0) {
                    return status;
                }
            }
        } finally {
            report.finish();
        }
        if (chartFolder != null) {
            charts.write(chartFolder).forEach(file -> terminal.say("drew " + file));
        }
        return 0;
    }

    private int run(Workload workload, Consumer<Finding> out) throws IOException, InterruptedException {
        terminal.say(workload.name() + ": " + workload.description());
        workload.run(new Maps(data, terminal), out);
        return 0;
    }

    private static Workload named(String name) {
        return WORKLOADS.stream()
                .filter(workload -> workload.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("the workload " + BadInputException.quote(name)
                        + " is none of " + String.join(", ", new Names())));
    }
}
