package dev.nearway.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearway.schemas.Position;
import java.io.Flushable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

class PacerTest {
    private final Simulation oneTaxi = new Simulation(
            Playback.TOWN,
            Scenario.builder().vehicles(1).places(0).queries(0).changeShare(0).build());
    private final List<Long> dates = new ArrayList<>();
    private final AtomicLong clock = new AtomicLong(500);

    @Test
    void aFastRunIncludesBothEnds() throws IOException {
        long steps = pacer(() -> {}, () -> false).runFast(Instant.ofEpochMilli(7), Duration.ofSeconds(2));

        assertThat(steps).isEqualTo(3);
        assertThat(dates).containsExactly(7L, 1007L, 2007L);
    }

    @Test
    void aLiveRunKeepsItsBeatAndLeavesOutTheStepsThatItMissed() throws IOException, InterruptedException {
        Iterator<Integer> work = List.of(300, 3200, 300, 300).iterator();
        List<Long> takenAt = new ArrayList<>();

        pacer(() -> takenAt.add(clock.getAndAdd(work.next())), () -> false)
                .runLive(Duration.ofSeconds(5), clock::get, clock::addAndGet);

        assertThat(dates).containsExactly(500L, 1500L, 4500L, 5500L);
        assertThat(takenAt).containsExactly(500L, 1500L, 4700L, 5500L);
    }

    @Test
    void aStopEndsEitherRun() throws IOException, InterruptedException {
        assertThat(pacer(() -> {}, () -> clock.get() > 2000).runLive(Pacer.UNTIL_STOPPED, clock::get, clock::addAndGet))
                .isEqualTo(2);
        assertThat(clock.get()).isLessThan(2100);
        assertThat(pacer(() -> {}, () -> dates.size() == 5).runFast(Instant.EPOCH, Pacer.UNTIL_STOPPED))
                .isEqualTo(3);
    }

    @Test
    void aFailureToSendEndsTheRun() {
        IOException full = new IOException("the disk is full");
        Pacer pacer = new Pacer(
                oneTaxi,
                record -> {
                    throw full;
                },
                () -> {},
                () -> false);

        assertThatThrownBy(() -> pacer.runFast(Instant.EPOCH, Pacer.UNTIL_STOPPED))
                .isSameAs(full);
    }

    private Pacer pacer(Flushable afterStep, BooleanSupplier isStopped) {
        return new Pacer(oneTaxi, record -> dates.add(((Position) record).getTime()), afterStep, isStopped);
    }
}
