package dev.nearway.benchmarks.kafka;

import dev.nearway.benchmarks.Wait;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Sender;
import dev.nearway.connectors.wire.Format;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;

/**
 * Keeps a {@link TaxiFeed} a few ticks ahead of a job's results, under the event clock. The job never waits for input. But neither do
 * its checkpoints wait behind a backlog, which would spare it their cost.
 */
final class PacedFeed implements AutoCloseable {
    static final Duration TICK = Duration.ofSeconds(1);

    /** Of which the lateness holds back two ticks, and the event clock what is under half a second old. */
    private static final long LEAD = 12 * TICK.toMillis();

    private static final Duration PAUSE = Duration.ofMillis(100);

    private final TaxiFeed feed;
    private final Sender sender;
    final WrittenRecords written;
    private long time;

    PacedFeed(TaxiFeed feed, KafkaAccess kafka) throws IOException {
        this.feed = feed;
        sender = new Sender(kafka, Format.AVRO);
        written = new WrittenRecords(kafka);
        send(feed.queries());
    }

    /** Until the job has written so many more results. */
    void play(long results) throws IOException, InterruptedException {
        long goal = written.results() + results;
        Wait.until(
                () -> {
                    for (long until = written.tick() + LEAD; time < until; time += TICK.toMillis()) {
                        send(feed.step(time));
                    }
                    Thread.sleep(PAUSE.toMillis());
                    return written.results() >= goal;
                },
                written::results,
                () -> "the job has written " + written.results() + " of " + goal + " results");
    }

    void repeatCheckedQueries() throws IOException {
        feed.checkedQueries().forEach(query -> query.setTime(time));
        send(feed.checkedQueries());
    }

    /** Lets the last tick close, and gives the right answers to it. */
    Map<String, List<String>> finish() throws IOException {
        send(feed.repeat(time + LEAD));
        return feed.answers();
    }

    private void send(List<? extends SpecificRecord> records) throws IOException {
        for (SpecificRecord record : records) {
            sender.send(record);
        }
        sender.flush();
    }

    @Override
    public void close() throws IOException {
        try (written) {
            sender.close();
        }
    }
}
