package dev.nearway.server.api;

import static dev.nearway.engine.BadInputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearway.connectors.answers.AnswerRecords;
import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.connectors.wire.RecordDecoder;
import dev.nearway.connectors.wire.RecordTimes;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.model.AnswerType;
import dev.nearway.engine.model.Limits;
import dev.nearway.schemas.Query;
import dev.nearway.schemas.Rejected;
import dev.nearway.server.follow.FollowedJob;
import dev.nearway.server.follow.NewestAnswers;
import dev.nearway.server.follow.StreamQueue;
import dev.nearway.server.http.ConcurrencyLimit;
import dev.nearway.server.http.JsonBodies;
import dev.nearway.server.http.WebServer;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Standing queries. They live in the job, so any server shows those that any other has registered. */
final class QueryRoutes {
    static final int MOST_STREAMS = 1000;
    private static final int MOST_LOOK_UPS = 256;

    /** For a new server to read the job's earlier answers. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    /** A stream finds that its client has gone only by writing. */
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(3);

    private final Supplier<FollowedJob> followed;
    private final ConcurrencyLimit streams = new ConcurrencyLimit(MOST_STREAMS, "streams");
    private final ConcurrencyLimit lookUps = new ConcurrencyLimit(MOST_LOOK_UPS, "look-ups of standing queries");

    QueryRoutes(Supplier<FollowedJob> followed) {
        this.followed = followed;
    }

    void addTo(RoutesConfig routes) {
        routes.put("/v1/queries/{id}", this::register);
        routes.get("/v1/queries/{id}", this::show);
        routes.delete("/v1/queries/{id}", this::remove);
        routes.get("/v1/queries/{id}/events", this::stream);
    }

    int openStreams() {
        return streams.underWay();
    }

    private static String id(Context context) {
        return Limits.text("id", context.pathParam("id"));
    }

    private void register(Context context) throws InterruptedException {
        WebServer.checkMayWrite(context);
        FollowedJob job = followed.get();
        String id = id(context);
        String text = JsonBodies.text(context);
        RecordDecoder.checkSize(text.getBytes(UTF_8).length);
        Query query = (Query) JsonLines.readUnnamed(Topic.QUERIES, text);
        if (query.getId() != null && !query.getId().equals(id)) {
            throw new BadInputException(
                    "the id " + quote(query.getId()) + " contradicts the address, which has " + quote(id));
        }
        query.setId(id);
        List<SpecificRecord> first = checkAndAnswer(query, job);
        job.send(List.of(query));
        job.answers().expect(id, first);
        JsonBodies.write(context.status(HttpStatus.ACCEPTED), byType(id, first));
    }

    /** There is no first answer before the job's first tick, nor to a query that has expired. */
    private static List<SpecificRecord> checkAndAnswer(Query query, FollowedJob job) throws InterruptedException {
        long expires = Objects.requireNonNullElse(query.getExpires(), Long.MAX_VALUE);
        if (job.world().tick().filter(tick -> tick < expires).isEmpty()) {
            RecordRoutes.checker(job).accept(query);
            return List.of();
        }
        List<SpecificRecord> first = OneOffAnswers.of(query, job);
        RecordRoutes.checkTime(query, job.settings(), System.currentTimeMillis());
        return first;
    }

    @SuppressWarnings("try") // The permit only has to be held.
    private void show(Context context) throws InterruptedException {
        String id = id(context);
        NewestAnswers answers = followed.get().answers();
        try (ConcurrencyLimit.Permit permit = lookUps.enter()) {
            answers.awaitKnown(id, LONGEST_WAIT);
        }
        Optional<String> whyNotReady = answers.whyNotReady();
        List<SpecificRecord> newest = answers.newest(id);
        if (newest.isEmpty()) {
            throw whyNotReady.isPresent()
                    ? new ServiceUnavailableResponse(whyNotReady.get())
                    : new NotFoundResponse("there is no answer to a query " + quote(id));
        }
        JsonBodies.write(context, byType(id, newest));
    }

    private static Map<String, Object> byType(String id, List<SpecificRecord> records) {
        Map<String, Object> fields = new LinkedHashMap<>(Map.of("id", id));
        records.forEach(record -> fields.put(Topic.of(record).recordType(), JsonBodies.raw(record)));
        return fields;
    }

    private void remove(Context context) {
        WebServer.checkMayWrite(context);
        FollowedJob job = followed.get();
        String id = id(context);
        job.send(List.of(Query.newBuilder().setId(id).setRemoved(true).build()));
        job.answers().expect(id, List.of());
        JsonBodies.write(context.status(HttpStatus.ACCEPTED), byType(id, List.of()));
    }

    @SuppressWarnings("try") // The permit only has to be held.
    private void stream(Context context) throws IOException {
        FollowedJob job = followed.get();
        String id = id(context);
        try (ConcurrencyLimit.Permit permit = streams.enter()) {
            StreamQueue queue = job.answers().subscribe(id, missedRemoval(context.header("Last-Event-ID"), id, job));
            try {
                // Or nginx in front would hold the events back.
                OutputStream out = context.contentType("text/event-stream")
                        .header("X-Accel-Buffering", "no")
                        .res()
                        .getOutputStream();
                while (true) {
                    out.flush();
                    List<SpecificRecord> records = queue.take(LONGEST_SILENCE);
                    out.write((records.isEmpty()
                                    ? ":\n\n"
                                    : records.stream().map(QueryRoutes::event).collect(Collectors.joining()))
                            .getBytes(UTF_8));
                }
            } catch (InterruptedException serverClosed) {
                Thread.currentThread().interrupt();
            } finally {
                job.answers().unsubscribe(id, queue);
            }
        }
    }

    /** For a client that comes back to a query which has no answers any more. */
    private static List<SpecificRecord> missedRemoval(@Nullable String lastEvent, String id, FollowedJob job) {
        return lastEvent == null
                ? List.of()
                : job.world().tick().stream()
                        .<SpecificRecord>map(tick -> AnswerRecords.removal(typeOf(lastEvent), id, tick))
                        .toList();
    }

    private static AnswerType typeOf(String eventId) {
        return Stream.of(AnswerType.values())
                .filter(type -> eventId.startsWith(type.name().toLowerCase(Locale.ROOT)))
                .findAny()
                .orElse(AnswerType.RESULT);
    }

    private static String event(SpecificRecord record) {
        String type = Topic.of(record).recordType();
        String id = record instanceof Rejected ? "" : "id: " + type + "-" + RecordTimes.get(record) + "\n";
        return id + "event: " + type + "\ndata: " + JsonLines.write(record) + "\n\n";
    }
}
