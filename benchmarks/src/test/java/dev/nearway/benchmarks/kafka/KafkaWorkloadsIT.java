package dev.nearway.benchmarks.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.benchmarks.Finding;
import dev.nearway.benchmarks.Wait;
import dev.nearway.cli.process.StopSignal;
import dev.nearway.cli.process.Terminal;
import dev.nearway.connectors.kafka.KafkaAccess;
import dev.nearway.connectors.kafka.Sender;
import dev.nearway.connectors.wire.Format;
import dev.nearway.simulator.City;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** That the workloads run and agree with INE, on a small fleet. How fast they are is no matter for a test. */
@Timeout(300)
class KafkaWorkloadsIT {
    private static Testbed testbed;

    @BeforeAll
    static void startBroker() throws IOException {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        testbed = new Testbed(City.generate(1000, 1), new Terminal(nowhere, nowhere, new StopSignal()));
    }

    @AfterAll
    static void stopBroker() throws IOException {
        testbed.close();
    }

    @Test
    void aPausedGateHoldsItsClientsBack() throws Exception {
        KafkaAccess kafka = testbed.newTopics();
        try (Gate gate = new Gate();
                Sender sender = new Sender(gate.before(kafka), Format.AVRO)) {
            FutureTask<Void> sending = new FutureTask<>(() -> {
                sender.send(TaxiFeed.fixedQuery(1, 0, "a", 0));
                return null;
            });
            Thread thread = new Thread(sending);
            thread.start();
            Wait.until(
                    () -> sending.isDone()
                            || Stream.of(thread.getStackTrace())
                                    .anyMatch(frame -> frame.getMethodName().equals("awaitResume")),
                    () -> 0,
                    () -> "the sender is neither held nor done");

            assertThat(sending).isNotDone();
            gate.resume();
            sending.get();
        }
    }

    @Test
    void bothJobsWriteAnswers() throws Exception {
        Finding finding = new AnswersWorkload(50, 2000, 1, 2000, 1).compare(testbed);

        assertThat(finding.figures()).containsEntry("answersCompared", 2000);
        assertThat(finding.ratio()).isPositive().isFinite();
    }

    @Test
    void bothJobsGetThroughABacklogOfFixes() throws Exception {
        Finding finding = new IngestWorkload(500, 40, 4, 2, 1).compare(testbed, true);

        assertThat(finding.figures()).containsEntry("workload", "ingest-gps").containsEntry("answersCompared", 40);
        assertThat((double) finding.figures().get("ratio")).isPositive().isFinite();
    }

    @Test
    void noPositionShowsBeforeTheLatenessHasPassed() throws Exception {
        Finding finding =
                new LatencyWorkload(500, 40, 0, Duration.ofSeconds(2)).measure(testbed, LatencyWorkload.QUICKEST);

        assertThat((int) finding.figures().get("positionsTimed")).isPositive();
        assertThat((long) finding.figures().get("p50Ms"))
                .isGreaterThanOrEqualTo(LatencyWorkload.QUICKEST.lateness().toMillis());
    }
}
