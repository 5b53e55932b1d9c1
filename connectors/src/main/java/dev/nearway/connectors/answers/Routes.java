package dev.nearway.connectors.answers;

import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.Difference;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.routes.SplitPoint;
import dev.nearway.schemas.Route;
import dev.nearway.schemas.RouteSplit;
import dev.nearway.schemas.SplitKind;
import java.util.ArrayList;
import java.util.List;

/** Makes {@code route} records. */
public final class Routes {
    /** The field names and numbers of one split. */
    private static final int PER_SPLIT = 128;

    private Routes() {}

    /** The answer's splits, as many as fit in a record. The sequence is left at 0. */
    public static Route of(Answer.Splits answer, long time, Network network) {
        List<String> routed = answer.routed().length == 0 ? null : Results.edgeIds(answer.routed(), network);
        long size = routed == null ? 0 : RecordSize.ofIds(routed);
        boolean isCut = size > RecordSize.BUDGET / 2;
        if (isCut) {
            routed = null;
            size = 0;
        }
        List<RouteSplit> splits = new ArrayList<>(answer.splits().size());
        List<String> before = List.of();
        for (SplitPoint point : answer.splits()) {
            Difference change = Difference.between(before, point.neighbors());
            size += PER_SPLIT
                    + RecordSize.ofIds(change.entered())
                    + RecordSize.ofIds(change.left())
                    + RecordSize.ofIds(point.neighbors());
            if (size > RecordSize.BUDGET) {
                isCut = true;
                break;
            }
            Double cost =
                    point.cost() == SplitPoint.NO_COST ? null : network.scale().toCost(point.cost());
            SplitKind kind = splits.isEmpty() ? SplitKind.START : Results.kindOf(change);
            splits.add(new RouteSplit(
                    point.leg(), point.fraction(), cost, kind, change.entered(), change.left(), point.neighbors()));
            before = point.neighbors();
        }
        return new Route(
                answer.query(), time, 0L, splits, routed, answer.isOffRoute(), isCut || answer.truncated(), false);
    }
}
