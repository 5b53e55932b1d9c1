package dev.nearway.jobs.cluster;

import static dev.nearway.engine.BadInputException.quote;

import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.engine.BadInputException;
import dev.nearway.jobs.options.KafkaOptions;
import dev.nearway.jobs.options.LiveOptions;
import dev.nearway.jobs.options.Syntax;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The job jar's options. An argument wins over the file of options, and that over Flink's configuration. */
@Command(
        name = "flink run nearway-job.jar",
        description = "Runs the job from Kafka to Kafka on a Flink cluster. Flink's own parallelism and checkpoint"
                + " interval count where no option gives them.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class ClusterOptions {
    private static final String FILE_OPTION = "--options";

    @Option(
            names = "--network",
            paramLabel = "N",
            description = "A file from nearway import: a path on every machine, or a URI of any Flink file system.")
    private @Nullable String network;

    @Option(
            names = FILE_OPTION,
            paramLabel = "FILE",
            description = "A path or URI of further options, as lines such as: tick = 2s")
    private @Nullable String file;

    @Mixin
    private KafkaOptions kafka;

    @Mixin
    private LiveOptions job;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    private boolean wantsHelp;

    private ClusterOptions() {}

    public static ClusterOptions parse(List<String> arguments, ReadableConfig flink) throws IOException {
        ClusterOptions given = checked(arguments, "");
        if (given.wantsHelp) {
            return given;
        }
        List<String> all = new ArrayList<>(arguments);
        if (given.file != null) {
            addUnlessGiven(all, read(given.file), given.file);
        }
        inherit(all, "--parallelism", flink, CoreOptions.DEFAULT_PARALLELISM, Object::toString);
        inherit(
                all,
                "--checkpoint-interval",
                flink,
                CheckpointingOptions.CHECKPOINTING_INTERVAL,
                interval -> interval.toMillis() + "ms");
        return checked(all, "");
    }

    private static <T> void inherit(
            List<String> arguments,
            String option,
            ReadableConfig flink,
            ConfigOption<T> setting,
            Function<T, String> wording) {
        flink.getOptional(setting)
                .ifPresent(value ->
                        addUnlessGiven(arguments, Map.of(option, wording.apply(value)), "Flink's " + setting.key()));
    }

    /** Checks the outcome, so that a fault is laid to its source. */
    private static void addUnlessGiven(List<String> arguments, Map<String, String> values, String source) {
        ParseResult given = parser(new ClusterOptions()).parseArgs(arguments.toArray(String[]::new));
        values.forEach((option, value) -> {
            if (!given.hasMatchedOption(option)) {
                arguments.add(option + "=" + value);
            }
        });
        checked(arguments, source + ": ");
    }

    private static Map<String, String> read(String location) throws IOException {
        Properties lines = new Properties();
        try {
            lines.load(new StringReader(FlinkFiles.text(location)));
        } catch (IllegalArgumentException badEscape) {
            throw new BadInputException(location + " has a backslash that must be doubled", badEscape);
        }
        Set<String> known =
                parser(new ClusterOptions()).getCommandSpec().optionsMap().keySet();
        Map<String, String> values = new TreeMap<>();
        for (String name : lines.stringPropertyNames()) {
            String option = name.startsWith("--") ? name : "--" + name;
            if (!known.contains(option) || option.equals(FILE_OPTION)) {
                throw new BadInputException(location + ": " + quote(name) + " is not an option (see --help)");
            }
            values.put(option, lines.getProperty(name).strip());
        }
        return values;
    }

    private static ClusterOptions checked(List<String> arguments, String source) {
        ClusterOptions options = new ClusterOptions();
        try {
            parser(options).parseArgs(arguments.toArray(String[]::new));
            options.job.check();
            return options;
        } catch (ParameterException | BadInputException problem) {
            throw new BadInputException(source + problem.getMessage());
        }
    }

    private static CommandLine parser(ClusterOptions options) {
        return Syntax.applyTo(new CommandLine(options));
    }

    static String usage() {
        return parser(new ClusterOptions()).getUsageMessage();
    }

    boolean wantsHelp() {
        return wantsHelp;
    }

    /** A URI, or an absolute path, since the TaskManagers work in folders of their own. */
    public String network() {
        if (network == null) {
            throw new BadInputException("--network is needed: give the path or URI of a file from nearway import");
        }
        return FlinkFiles.isUri(network)
                ? network
                : Path.of(network).toAbsolutePath().toString();
    }

    public KafkaAccess kafka() {
        return kafka.required();
    }

    public LiveOptions job() {
        return job;
    }
}
