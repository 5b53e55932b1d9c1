package dev.nearway.cli.commands;

import static dev.nearway.engine.BadInputException.quote;

import dev.nearway.cli.process.TerminalCommand;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Tail;
import dev.nearway.connectors.kafka.Topics;
import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.jobs.options.KafkaOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "tail", description = "Prints the topics' committed records as JSON lines, from the start.")
public final class TailCommand extends TerminalCommand {

    @Mixin
    private KafkaOptions kafka;

    @Parameters(
            paramLabel = "TOPIC",
            description =
                    "Any of positions, places, weights, queries, results, splits, routes, assignments, coverage, rejected, speeds and locations (default: all but the first four).")
    private List<String> names = new ArrayList<>();

    @Option(names = "--until-end", description = "Stop after what the topics hold now.")
    private boolean isUntilEnd;

    @Override
    public Integer call() throws IOException, InterruptedException {
        KafkaAccess access = kafka.required();
        List<Topic> topics = names.isEmpty()
                ? Topic.ALL_OUTPUTS
                : names.stream().map(name -> topic(access, name)).toList();
        CompletableFuture<Void> stop = terminal.stop().listen();
        // Checking the stream also flushes it. Its error is a reader that has had enough, as head does.
        BooleanSupplier shouldStop = () -> terminal.out().checkError() || stop.isDone();
        Tail tail = new Tail(
                access,
                topics,
                record -> terminal.out().append(JsonLines.write(record)).append('\n'),
                bad -> terminal.say("passed over " + bad.getSource() + ": " + bad.getReason()));
        if (isUntilEnd) {
            tail.readToEnd(shouldStop);
        } else if (Topics.await(
                access, topics, name -> terminal.say("waiting for the topic " + name + " to be created"), shouldStop)) {
            tail.follow(shouldStop);
        }
        return 0;
    }

    private static Topic topic(KafkaAccess access, String name) {
        for (Topic topic : Topic.values()) {
            if (name.equalsIgnoreCase(topic.name()) || name.equals(access.name(topic))) {
                return topic;
            }
        }
        throw new BadInputException("the topic " + quote(name) + " is none of "
                + Arrays.stream(Topic.values()).map(topic -> topic.named("")).collect(Collectors.joining(", ")));
    }
}
