package dev.nearway.connectors.answers;

import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.Details;
import dev.nearway.engine.model.Difference;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.schemas.Neighbor;
import dev.nearway.schemas.Result;
import dev.nearway.schemas.Split;
import dev.nearway.schemas.SplitKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes {@code result} and {@code split} records. */
public final class Results {
    private Results() {}

    /** The answer, cut if need be so that its result and its split each fit in a record. */
    public static Answer.Nearest fitted(Answer.Nearest answer, Network network) {
        Neighbors neighbors = answer.neighbors();
        if (neighbors.size() <= RecordSize.IDS_THAT_ALWAYS_FIT
                && answer.paths().isEmpty()
                && answer.details().isEmpty()) {
            return answer;
        }
        long inResult = 0;
        long inSplit = 0;
        for (int rank = 0; rank < neighbors.size(); rank++) {
            int id = RecordSize.ofId(neighbors.id(rank));
            inResult += id + RecordSize.PER_NEIGHBOR;
            inResult += answer.paths().isEmpty()
                    ? 0
                    : RecordSize.ofIds(edgeIds(answer.paths().get(rank), network));
            inResult += answer.details().isEmpty()
                    ? 0
                    : RecordSize.of(answer.details().get(rank), network);
            // A split may list each id as entered and as a neighbour, and as many again as left.
            inSplit += 3L * id;
            if (Math.max(inResult, inSplit) > RecordSize.BUDGET) {
                return answer.cutTo(rank);
            }
        }
        return answer;
    }

    public static Result of(Answer.Nearest answer, long time, long sequence, Network network) {
        Neighbors neighbors = answer.neighbors();
        List<Neighbor> listed = new ArrayList<>(neighbors.size());
        for (int rank = 0; rank < neighbors.size(); rank++) {
            List<String> path =
                    answer.paths().isEmpty() ? null : edgeIds(answer.paths().get(rank), network);
            Neighbor neighbor = new Neighbor(neighbors.id(rank), network.scale().toCost(neighbors.cost(rank)), path);
            if (!answer.details().isEmpty()) {
                describe(neighbor, answer.details().get(rank), network);
            }
            listed.add(neighbor);
        }
        return new Result(answer.query(), time, sequence, listed, answer.truncated(), false);
    }

    private static void describe(Neighbor neighbor, Details details, Network network) {
        if (details.at() != null) {
            neighbor.setAt(Points.at(details.at(), network));
        }
        if (details.metres() != null) {
            neighbor.setMetres(Math.rint(details.metres() * 100) / 100);
        }
        if (details.geometry() != null) {
            neighbor.setGeometry(
                    details.geometry().stream().map(Points::coordinates).toList());
        }
        if (details.tags() != null) {
            neighbor.setTags(details.tags().list());
        }
        if (details.attributes() != null) {
            neighbor.setAttributes(details.attributes().toMap());
        }
    }

    public static Split split(Answer.Nearest answer, Difference change, long time, long sequence) {
        return new Split(
                answer.query(),
                time,
                sequence,
                kindOf(change),
                change.entered(),
                change.left(),
                answer.neighbors().ids());
    }

    static SplitKind kindOf(Difference change) {
        return change.isElementSplit() ? SplitKind.ESP : SplitKind.OSP;
    }

    static List<String> edgeIds(int[] edges, Network network) {
        return Arrays.stream(edges).mapToObj(network::edgeId).toList();
    }
}
