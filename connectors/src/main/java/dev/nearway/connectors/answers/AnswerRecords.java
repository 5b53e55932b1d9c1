package dev.nearway.connectors.answers;

import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.AnswerType;
import dev.nearway.engine.network.Network;
import dev.nearway.schemas.Assignment;
import dev.nearway.schemas.Coverage;
import dev.nearway.schemas.Result;
import dev.nearway.schemas.Route;
import dev.nearway.schemas.Split;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/** The records that all types of answer have: the first, and the last. */
public final class AnswerRecords {
    private AnswerRecords() {}

    /** The record of an answer that follows no other. */
    public static SpecificRecord first(Answer answer, long time, long sequence, Network network) {
        if (answer instanceof Answer.Nearest nearest) {
            return Results.of(Results.fitted(nearest, network), time, sequence, network);
        }
        if (answer instanceof Answer.Assigned assigned) {
            return FleetRecords.assignment(assigned, time, sequence, network);
        }
        if (answer instanceof Answer.Gaps gaps) {
            return FleetRecords.coverage(gaps, List.of(), time, sequence);
        }
        Route route = Routes.of((Answer.Splits) answer, time, network);
        route.setSequence(sequence);
        return route;
    }

    public static SpecificRecord removal(AnswerType type, String query, long time) {
        return switch (type) {
            case RESULT -> new Result(query, time, 0L, List.of(), false, true);
            case ROUTE -> new Route(query, time, 0L, List.of(), null, false, false, true);
            case ASSIGNMENT -> new Assignment(query, time, 0L, null, true);
            case COVERAGE -> new Coverage(query, time, 0L, 0, List.of(), List.of(), List.of(), false, null, true);
        };
    }

    /** Of an output record of any type. */
    public static boolean isRemoval(SpecificRecord record) {
        if (record instanceof Result || record instanceof Split) {
            // These are nearly all, and worth sparing the look-up.
            return record instanceof Result result && result.getRemoved();
        }
        Schema.Field removed = record.getSchema().getField("removed");
        return removed != null && record.get(removed.pos()).equals(true);
    }
}
