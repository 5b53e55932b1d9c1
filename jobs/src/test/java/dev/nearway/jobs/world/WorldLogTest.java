package dev.nearway.jobs.world;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.connectors.packed.Change;
import dev.nearway.connectors.packed.ChangeWriter;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.world.Tags;
import dev.nearway.engine.world.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WorldLogTest {
    @Test
    void theWholeHasEachObjectAndWeightOnceHoweverLongTheJobRuns() {
        Random random = new Random(1);
        WorldLog log = new WorldLog();
        Map<String, Integer> expected = new HashMap<>();
        int wholes = 0;
        for (int tick = 0; tick < 20_000; tick++) {
            ChangeWriter changes = new ChangeWriter(0);
            int number = random.nextInt(50);
            boolean stays = random.nextInt(3) > 0;
            changes.reweigh(number, stays ? tick : Update.OfWeight.AS_IN_MAP);
            if (stays) {
                changes.put(Target.VEHICLES, "v" + number, Location.atVertex(tick), Tags.NONE);
                expected.putAll(Map.of("v" + number, tick, "e" + number, tick));
            } else {
                changes.remove(Target.VEHICLES, "v" + number);
                expected.keySet().removeAll(List.of("v" + number, "e" + number));
            }
            log.add(List.of(changes.toBytes()));
            log.nextFrame();
            if (log.isLong()) {
                wholes++;
                assertThat(contents(log.whole())).containsExactlyInAnyOrderElementsOf(expected.entrySet());
            }
        }
        assertThat(wholes).isEqualTo(2);
    }

    /** Ids of every length, and a vehicle, a place and an edge whose keys have the same bytes. */
    @Test
    void aFrameOfSeveralTicksHasTheLastChangeOfEachAlsoIfThatIsARemoval() {
        Random random = new Random(2);
        WorldLog log = new WorldLog();
        for (int frame = 0; frame < 20; frame++) {
            Map<String, String> expected = new HashMap<>();
            for (int tick = 0; tick < 2 + frame % 5; tick++) {
                List<byte[]> parts =
                        Stream.generate(() -> randomChanges(random)).limit(4).toList();
                parts.forEach(part -> expected.putAll(bySubject(part, new ArrayList<>())));
                log.add(parts);
            }
            List<String> subjects = new ArrayList<>();

            assertThat(bySubject(log.nextFrame(), subjects)).isEqualTo(expected);
            assertThat(subjects).doesNotHaveDuplicates();
            assertThat(log.hasUnframedTicks()).isFalse();
            if (frame == 10) {
                assertThat(log.whole()).isNotEmpty();
            }
        }
    }

    private static byte[] randomChanges(Random random) {
        ChangeWriter changes = new ChangeWriter(0);
        for (int left = random.nextInt(500); left > 0; left--) {
            int number = random.nextInt(400);
            Target target = Target.values()[random.nextInt(2)];
            // "Aa" and "BB" have one hash.
            String id = number == 0 ? "\0\0\0" : (number % 2 == 0 ? "Aa" : "BB").repeat(1 + number / 4);
            switch (random.nextInt(4)) {
                case 0 -> changes.reweigh(number, random.nextBoolean() ? left : Update.OfWeight.AS_IN_MAP);
                case 1 -> changes.remove(target, id);
                default -> changes.put(target, id, Location.atVertex(left), Tags.NONE);
            }
        }
        return changes.toBytes();
    }

    private static Map<String, String> bySubject(byte[] changes, List<String> subjects) {
        Map<String, String> last = new HashMap<>();
        for (Change change = new Change(changes); change.next(); ) {
            boolean isWeight = change.kind() == Change.Kind.REWEIGH;
            String subject = isWeight ? "edge " + change.edge() : change.target() + " " + change.id();
            subjects.add(subject);
            last.put(
                    subject,
                    change.kind() == Change.Kind.REMOVE ? "gone" : "" + (isWeight ? change.cost() : change.edge()));
        }
        return last;
    }

    private static List<Map.Entry<String, Integer>> contents(byte[] whole) {
        List<Map.Entry<String, Integer>> contents = new ArrayList<>();
        for (Change change = new Change(whole); change.next(); ) {
            contents.add(
                    change.kind() == Change.Kind.REWEIGH
                            ? Map.entry("e" + change.edge(), change.cost())
                            : Map.entry(change.id(), change.location().vertex()));
        }
        return contents;
    }
}
