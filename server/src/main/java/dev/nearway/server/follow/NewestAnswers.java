package dev.nearway.server.follow;

import dev.nearway.connectors.answers.AnswerRecords;
import dev.nearway.connectors.wire.RecordKeys;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.schemas.Rejected;
import dev.nearway.schemas.Split;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Each standing query's newest answers, and who listens for more. The output topics are followed from their end, and
 * their past is read meanwhile, so the age of the job delays only the answers that have not changed since.
 */
public final class NewestAnswers {
    private static final String READING = "the server is still reading the job's earlier answers";
    private static final int MOST_NOTES = 10_000;
    private static final long NOTE_NANOS = Duration.ofMinutes(5).toNanos();

    /** By query. Until the past is read, a removal stays, to overrule it. */
    private final Map<String, Map<Topic, SpecificRecord>> published = new HashMap<>();

    /** By query, oldest first. */
    private final Map<String, Note> notes = new LinkedHashMap<>();

    private final Map<String, List<StreamQueue>> queues = new HashMap<>();

    /** Of the streams that began before the past was read, and have had nothing since: what to send if it has nothing either. */
    private final Map<StreamQueue, List<SpecificRecord>> ifNoneByQueue = new HashMap<>();

    private @Nullable String whyNotReady = READING;

    /** What stands in until the job answers: this server's own first answers, or the job's rejection. */
    private record Note(List<SpecificRecord> records, long nanos) {}

    /** A record that the job has just published. */
    public synchronized void add(SpecificRecord record) {
        String query = RecordKeys.of(record);
        if (query == null || (record instanceof Rejected rejected && !isOfQuery(rejected))) {
            return;
        }
        if (record instanceof Rejected) {
            note(query, List.of(record));
        } else if (!(record instanceof Split)) {
            notes.remove(query);
            keep(published, record, whyNotReady != null);
        }
        tell(query, record);
    }

    /** A vehicle may have the same id. */
    private static boolean isOfQuery(Rejected rejected) {
        return rejected.getSource().matches("(?s)query .*|.*queries-\\d+@\\d+");
    }

    static void keep(Map<String, Map<Topic, SpecificRecord>> answers, SpecificRecord record, boolean keepsRemoval) {
        answers.compute(RecordKeys.of(record), (query, before) -> {
            Map<Topic, SpecificRecord> byTopic = before == null ? new EnumMap<>(Topic.class) : before;
            byTopic.put(Topic.of(record), record);
            byTopic.values().removeIf(kept -> !keepsRemoval && AnswerRecords.isRemoval(kept));
            return byTopic.isEmpty() ? null : byTopic;
        });
    }

    /** Fills in what the topics held before {@link #add} began. */
    public synchronized void addPast(Map<String, Map<Topic, SpecificRecord>> past) {
        past.forEach((query, byTopic) -> byTopic.forEach((topic, record) -> {
            if (published
                            .computeIfAbsent(query, key -> new EnumMap<>(Topic.class))
                            .putIfAbsent(topic, record)
                    == null) {
                tell(query, record);
            }
        }));
        published.values().forEach(byTopic -> byTopic.values().removeIf(AnswerRecords::isRemoval));
        published.values().removeIf(Map::isEmpty);
        ifNoneByQueue.forEach((queue, ifNone) -> ifNone.forEach(queue::add));
        ifNoneByQueue.clear();
        whyNotReady = null;
        notifyAll();
    }

    /** Records may be missed from now on, so all is read anew. */
    synchronized void forget(String cause) {
        published.clear();
        whyNotReady = cause;
        notifyAll();
    }

    /** The first answers of a query that has just been sent. They count only while it has none from the job. */
    public synchronized void expect(String query, List<SpecificRecord> firstAnswers) {
        notes.remove(query);
        if (newest(query).isEmpty()) {
            note(query, firstAnswers);
            firstAnswers.forEach(answer -> tell(query, answer));
        }
    }

    private void note(String query, List<SpecificRecord> records) {
        notes.remove(query);
        notes.put(query, new Note(records, System.nanoTime()));
        if (notes.size() > MOST_NOTES) {
            notes.remove(notes.keySet().iterator().next());
        }
    }

    private void tell(String query, SpecificRecord record) {
        queues.getOrDefault(query, List.of()).forEach(queue -> {
            ifNoneByQueue.remove(queue);
            queue.add(record);
        });
    }

    /** One of each type. */
    public synchronized List<SpecificRecord> newest(String query) {
        Note note = notes.get(query);
        return Stream.concat(
                        published.getOrDefault(query, Map.of()).values().stream()
                                .filter(record -> !AnswerRecords.isRemoval(record)),
                        note == null || System.nanoTime() - note.nanos > NOTE_NANOS
                                ? Stream.empty()
                                : note.records.stream())
                .toList();
    }

    /** Waits while the query has no answer here, and the past, which may hold one, is being read for the first time. */
    public synchronized void awaitKnown(String query, Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (READING.equals(whyNotReady) && newest(query).isEmpty() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }

    /** Why a query may have answers that are not known here, if it may. */
    public synchronized Optional<String> whyNotReady() {
        return Optional.ofNullable(whyNotReady);
    }

    /** @param ifNone what it begins with if the query is known to have no answers */
    public synchronized StreamQueue subscribe(String query, List<SpecificRecord> ifNone) {
        StreamQueue queue = new StreamQueue();
        List<SpecificRecord> newest = newest(query);
        (newest.isEmpty() && whyNotReady == null ? ifNone : newest).forEach(queue::add);
        if (newest.isEmpty() && whyNotReady != null) {
            ifNoneByQueue.put(queue, ifNone);
        }
        queues.computeIfAbsent(query, key -> new ArrayList<>()).add(queue);
        return queue;
    }

    public synchronized void unsubscribe(String query, StreamQueue queue) {
        ifNoneByQueue.remove(queue);
        queues.computeIfPresent(query, (key, all) -> all.remove(queue) && all.isEmpty() ? null : all);
    }
}
