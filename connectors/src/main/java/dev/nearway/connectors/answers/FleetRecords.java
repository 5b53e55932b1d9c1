package dev.nearway.connectors.answers;

import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.Difference;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.search.Neighbor;
import dev.nearway.engine.search.Question;
import dev.nearway.schemas.AssignedNeighbor;
import dev.nearway.schemas.Assignment;
import dev.nearway.schemas.Coverage;
import java.util.List;

/** Makes {@code assignment} and {@code coverage} records. */
public final class FleetRecords {
    private FleetRecords() {}

    public static Assignment assignment(Answer.Assigned answer, long time, long sequence, Network network) {
        Neighbor given = answer.neighbor();
        return new Assignment(
                answer.query(),
                time,
                sequence,
                given == null
                        ? null
                        : new AssignedNeighbor(given.id(), network.scale().toCost(given.cost())),
                false);
    }

    /**
     * What has opened and closed is found before the lists are cut, so a gap that only falls off the end is never called closed.
     *
     * @param before all the gaps of the last record
     */
    public static Coverage coverage(Answer.Gaps answer, List<String> before, long time, long sequence) {
        Difference change = Difference.between(before, answer.gaps());
        List<String> gaps = fitted(answer.gaps());
        List<String> opened = fitted(change.entered());
        List<String> closed = fitted(change.left());
        boolean isCut = gaps.size() < answer.gaps().size()
                || opened.size() < change.entered().size()
                || closed.size() < change.left().size();
        return new Coverage(
                answer.query(),
                time,
                sequence,
                answer.places(),
                gaps,
                opened,
                closed,
                isCut,
                isCut ? answer.gaps().size() : null,
                false);
    }

    /** Each of the three lists has a third of the record. */
    private static List<String> fitted(List<String> ids) {
        int count = 0;
        for (long size = 0; count < Math.min(ids.size(), Question.MOST_LISTED); count++) {
            size += RecordSize.ofId(ids.get(count));
            if (size > RecordSize.BUDGET / 3) {
                break;
            }
        }
        return ids.subList(0, count);
    }
}
