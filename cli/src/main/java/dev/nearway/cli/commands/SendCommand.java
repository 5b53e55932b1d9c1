package dev.nearway.cli.commands;

import static java.util.Objects.requireNonNull;

import dev.nearway.cli.Terminal;
import dev.nearway.cli.TerminalProgress;
import dev.nearway.cli.options.FeedOptions;
import dev.nearway.cli.options.NetworkOptions;
import dev.nearway.connectors.feeds.FeedEntry;
import dev.nearway.connectors.feeds.SortedFeed;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Sender;
import dev.nearway.connectors.kafka.Topics;
import dev.nearway.connectors.text.Progress;
import dev.nearway.connectors.wire.Format;
import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.connectors.wire.Rejections;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.network.Network;
import dev.nearway.jobs.options.KafkaOptions;
import dev.nearway.schemas.Rejected;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "send",
        description = "Sends feed files to the topics in time order, and creates the topics that are missing.")
public final class SendCommand implements Callable<Integer> {
    private static final int REJECTIONS_SHOWN = 5;

    private final Terminal terminal;

    @Mixin
    private KafkaOptions kafka;

    @Mixin
    private FeedOptions feeds;

    @Option(names = "--format", paramLabel = "avro|json", description = "How the values are encoded (default: avro).")
    private Format format = Format.AVRO;

    @Option(names = "--network", paramLabel = "N", description = "The job's road network, which some formats need.")
    private @Nullable Path network;

    private long sent;
    private long rejected;

    SendCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        KafkaAccess access = kafka.required();
        feeds.require();
        Network map =
                network == null ? null : NetworkOptions.open(network, terminal).network();
        try (SortedFeed feed = feeds.sort(terminal, map, System.currentTimeMillis())) {
            Topics.ensure(access);
            try (SortedFeed.Reader entries = SortedFeed.read(feed.file());
                    Sender sender = new Sender(access, format);
                    TerminalProgress progress = new TerminalProgress(terminal)) {
                progress.begin("sending", feed.size());
                for (FeedEntry entry = entries.next(); entry != null; entry = entries.next()) {
                    send(entry, sender, progress);
                    progress.advance(1);
                }
            }
        }
        terminal.say("sent " + counted(sent, "record")
                + (rejected == 0
                        ? ""
                        : ", and " + counted(rejected, "unusable line") + " to " + access.name(Topic.REJECTED)));
        return 0;
    }

    private void send(FeedEntry entry, Sender sender, Progress progress) throws IOException {
        if (entry.record() instanceof Rejected rejection) {
            reject(rejection, sender, progress);
            return;
        }
        try {
            sender.send(entry.record());
            sent++;
        } catch (BadInputException tooLarge) {
            reject(
                    Rejections.of(
                            requireNonNull(tooLarge.getMessage()), entry.source(), JsonLines.write(entry.record())),
                    sender,
                    progress);
        }
    }

    private void reject(Rejected rejection, Sender sender, Progress progress) throws IOException {
        sender.send(rejection);
        if (++rejected <= REJECTIONS_SHOWN) {
            progress.note(rejection.getSource() + ": " + rejection.getReason());
        }
    }

    private static String counted(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
