package dev.nearway.connectors.answers;

import dev.nearway.connectors.wire.Rejections;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.network.Network;
import dev.nearway.schemas.At;
import dev.nearway.schemas.Place;
import dev.nearway.schemas.Position;
import dev.nearway.schemas.Query;
import dev.nearway.schemas.Rejected;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** Makes the {@code rejected} records for what failed only when its tick came, long after it was read. */
public final class Refusals {
    private Refusals() {}

    /** The record itself is gone by then, so the input shows the query's via points as they were placed. */
    public static Rejected of(Answer.Refused refusal, long time, Network network) {
        List<At> via = refusal.asked() instanceof StandingQuery.WithRoute asked
                ? asked.route().via().stream()
                        .map(point -> Points.named(point, network))
                        .toList()
                : null;
        return ofQuery(Query.newBuilder().setId(refusal.query()).setVia(via).build(), time, refusal.reason());
    }

    /** The input shows its id. */
    public static Rejected ofQuery(String id, long tick, String reason) {
        return ofQuery(Query.newBuilder().setId(id).build(), tick, reason);
    }

    private static Rejected ofQuery(Query shown, long tick, String reason) {
        return Rejections.of(reason, "query " + shown.getId() + " at tick " + tick, shown);
    }

    /** For a vehicle, place or query that is not let onto the map. The input shows its id and time. */
    public static Rejected ofArrival(Topic topic, String id, long time, long tick, String reason) {
        SpecificRecord shown =
                switch (topic) {
                    case POSITIONS ->
                        Position.newBuilder().setId(id).setTime(time).build();
                    case PLACES -> Place.newBuilder().setId(id).setTime(time).build();
                    default -> Query.newBuilder().setId(id).setTime(time).build();
                };
        return Rejections.of(reason, topic.recordType() + " " + id + " at tick " + tick, shown);
    }
}
