package dev.nearway.server.api;

import dev.nearway.connectors.answers.AnswerRecords;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.model.Update;
import dev.nearway.schemas.Query;
import dev.nearway.server.follow.FollowedJob;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** Answers a query record at the newest tick, with the job's own readers, monitors and writers. */
final class OneOffAnswers {
    /** A search for more neighbours than this takes some milliseconds, at least with their paths. */
    private static final int MOST_LIGHT_NEIGHBORS = 100;

    private OneOffAnswers() {}

    /** A result, a route, a coverage, or for a trip the first two. Only the job assigns. Their sequence is 0, which none of the job's is. */
    static List<SpecificRecord> of(Query record, FollowedJob job) throws InterruptedException {
        if (record.getRemoved()) {
            throw new BadInputException("a query that is removed has no answer");
        }
        boolean isHeavy = record.getRoute() != null
                || record.getVia() != null
                || record.getOver() != null
                || (record.getK() != null && record.getK() > MOST_LIGHT_NEIGHBORS);
        return job.run(
                isHeavy,
                () -> job.read(copy -> {
                    Update.PutQuery put = (Update.PutQuery) copy.resolver()
                            .resolve(record, System.currentTimeMillis())
                            .get(0);
                    return copy.queries().answer(put.id(), put.query()).stream()
                            .map(answer -> AnswerRecords.first(answer, copy.tick(), 0, job.network()))
                            .toList();
                }));
    }
}
