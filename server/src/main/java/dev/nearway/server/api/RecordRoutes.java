package dev.nearway.server.api;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.nearway.connectors.kafka.Clock;
import dev.nearway.connectors.kafka.WorldSettings;
import dev.nearway.connectors.updates.Resolver;
import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.connectors.wire.RecordKeys;
import dev.nearway.connectors.wire.RecordTimes;
import dev.nearway.connectors.wire.Rejections;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.model.Limits;
import dev.nearway.schemas.Position;
import dev.nearway.schemas.Rejected;
import dev.nearway.server.follow.FollowedJob;
import dev.nearway.server.http.JsonBodies;
import dev.nearway.server.http.WebServer;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;

/** Input records, which are checked as the job will check them, so that the sender hears of a rejection at once. */
record RecordRoutes(Supplier<FollowedJob> followed) {
    private static final JsonFactory JSON = new JsonFactory();

    /** Each may be far longer than the line that it is about. */
    private static final int MOST_REJECTIONS = 10_000;

    void addTo(RoutesConfig routes) {
        routes.post("/v1/records", this::receive);
    }

    private void receive(Context context) {
        WebServer.checkMayWrite(context);
        FollowedJob job = followed.get();
        Consumer<SpecificRecord> check = checker(job);
        List<SpecificRecord> accepted = new ArrayList<>();
        List<RawValue> rejected = new ArrayList<>();
        int number = 0;
        for (String text : split(JsonBodies.text(context))) {
            number++;
            SpecificRecord record = null;
            try {
                if (!text.isBlank()) {
                    record = JsonLines.read(text);
                    check.accept(record);
                    accepted.add(record);
                }
            } catch (BadInputException problem) {
                Rejected rejection = Rejections.of(String.valueOf(problem.getMessage()), "request:" + number, text);
                rejection.setId(record == null ? null : RecordKeys.of(record));
                rejected.add(JsonBodies.raw(rejection));
            }
            if (rejected.size() > MOST_REJECTIONS) {
                throw new BadInputException("nothing was written, since over " + MOST_REJECTIONS
                        + " records are unusable. The first: " + rejected.get(0).rawValue());
            }
        }
        job.send(accepted);
        JsonBodies.write(context.status(HttpStatus.ACCEPTED), new Receipt(accepted.size(), rejected));
    }

    /** Until the job has told its settings, the checks are left to it. For one thread. */
    static Consumer<SpecificRecord> checker(FollowedJob job) {
        WorldSettings settings = job.world().settings().orElse(null);
        Resolver resolver = settings == null ? null : job.newResolver();
        long now = System.currentTimeMillis();
        return record -> {
            if (!Topic.of(record).isInput()) {
                throw new BadInputException("a " + Topic.of(record).recordType() + " record is output, not input");
            }
            if (settings != null && resolver != null) {
                resolver.resolve(record, now);
                checkTime(record, settings, now);
            }
        };
    }

    /** What is left to check of a record that has been resolved. */
    static void checkTime(SpecificRecord record, WorldSettings settings, long now) {
        long time = Objects.requireNonNullElse(RecordTimes.get(record), now);
        if (settings.clock() == Clock.WALL && time > now + settings.maxFuture().toMillis()) {
            throw new BadInputException("time " + Instant.ofEpochMilli(time)
                    + " is further after the time of day than --max-future allows");
        }
        if (settings.clock() == Clock.WALL && record instanceof Position) {
            Limits.checkNotSeconds(time, now);
        }
    }

    /**
     * The elements of an array, or else the values however they are laid out: {@code curl -d @FILE} drops the line
     * breaks, and {@code jq} adds some. If they are not all JSON, the lines.
     */
    private static Iterable<String> split(String body) {
        boolean isArray = body.stripLeading().startsWith("[");
        try (JsonParser parser = JSON.createParser(body)) {
            List<String> records = new ArrayList<>();
            if (isArray) {
                parser.nextToken();
            }
            while (parser.nextToken() != null && parser.currentToken() != JsonToken.END_ARRAY) {
                int start = (int) parser.currentTokenLocation().getCharOffset();
                parser.skipChildren().finishToken();
                records.add(body.substring(start, (int) parser.currentLocation().getCharOffset())
                        .strip());
            }
            if (parser.nextToken() != null) {
                throw new BadInputException("there is text after the array of records");
            }
            // Where each has its line, a rejection names that, and blank ones count.
            boolean areLines = !isArray
                    && body.lines()
                            .map(String::strip)
                            .filter(line -> !line.isEmpty())
                            .toList()
                            .equals(records);
            return areLines ? () -> body.lines().iterator() : records;
        } catch (IOException problem) {
            if (isArray) {
                String cause = problem instanceof JsonProcessingException json
                        ? json.getOriginalMessage()
                        : problem.toString();
                throw new BadInputException("the array of records is not JSON: " + cause, problem);
            }
            return () -> body.lines().iterator();
        }
    }

    record Receipt(int accepted, List<RawValue> rejected) {}
}
