package dev.nearway.benchmarks;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.nearway.cli.CommandProvider;
import dev.nearway.cli.Terminal;
import dev.nearway.cli.tables.Table;
import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "bench", description = "Times the product beside a baseline, after checking that their answers agree.")
public final class BenchCommand implements Callable<Integer> {
    private static final List<Workload> WORKLOADS = List.of(
            PointWorkload.ambulance(100_000),
            PointWorkload.drivers(100_000),
            PointWorkload.dispatch(20_000),
            PointWorkload.quiet(20_000),
            new RoutesWorkload(1000),
            new UnorderedWorkload("unordered", 1000, 10),
            new UnorderedWorkload("unordered-50", 200, 50));

    private final Terminal terminal;

    @Parameters(
            paramLabel = "WORKLOAD",
            description = "ambulance, drivers, dispatch, quiet, routes, unordered, unordered-50 (default: all).")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--data",
            paramLabel = "FOLDER",
            description = "A folder that has osm/porto.osm.pbf (default: a generated city of its size).")
    private @Nullable Path data;

    @Option(names = "--json", description = "Prints a line of JSON for each workload.")
    private boolean isJson;

    BenchCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    public static final class Provider implements CommandProvider {
        @Override
        public Class<?> command() {
            return BenchCommand.class;
        }
    }

    @Override
    public Integer call() throws IOException {
        List<Workload> chosen = names.isEmpty()
                ? WORKLOADS
                : names.stream().map(BenchCommand::named).toList();
        Maps maps = new Maps(data, terminal);
        Table table = new Table("workload", "map", "product ms", "baseline ms", "product MB", "baseline MB", "ratio");
        for (Workload workload : chosen) {
            terminal.say(workload.name() + ": " + workload.description());
            Comparison result = workload.run(maps.city());
            if (isJson) {
                terminal.out().println(json(workload, maps.cityName(), result));
                terminal.out().flush();
            }
            table.add(
                    workload.name(),
                    maps.cityName(),
                    times(result.product()),
                    times(result.baseline()),
                    decimal(result.product().megabytes()),
                    decimal(result.baseline().megabytes()),
                    decimal(result.ratio()));
        }
        if (!isJson) {
            table.print(terminal.out());
            terminal.out()
                    .println("Times are for one tick: the median, with the first and third quartile in brackets.");
        }
        return 0;
    }

    private static Workload named(String name) {
        return WORKLOADS.stream()
                .filter(workload -> workload.name().equals(name))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("the workload " + BadInputException.quote(name) + " is none of "
                                + WORKLOADS.stream().map(Workload::name).collect(Collectors.joining(", "))));
    }

    private static String times(Measurement measured) {
        return decimal(measured.millis(0.5)) + " (" + decimal(measured.millis(0.25)) + "-"
                + decimal(measured.millis(0.75)) + ")";
    }

    private static String decimal(double number) {
        return String.format(Locale.ROOT, "%.1f", number);
    }

    private static ObjectNode json(Workload workload, String map, Comparison result) {
        ObjectNode line = JsonNodeFactory.instance
                .objectNode()
                .put("workload", workload.name())
                .put("ratio", result.ratio())
                .put("map", map)
                .put("answersCompared", result.answersCompared())
                .put("updatesPerTick", result.updatesPerTick());
        describe(result.product(), line.putObject("product"));
        describe(result.baseline(), line.putObject("baseline"));
        return line;
    }

    private static void describe(Measurement measured, ObjectNode into) {
        into.put("medianMillis", measured.millis(0.5))
                .put("firstQuartileMillis", measured.millis(0.25))
                .put("thirdQuartileMillis", measured.millis(0.75))
                .put("meanMillis", measured.meanMillis())
                .put("ticks", measured.nanos().length)
                .put("megabytes", measured.megabytes());
    }
}
