package dev.nearway.jobs;

import dev.nearway.schemas.Rejected;
import dev.nearway.schemas.Result;
import dev.nearway.schemas.Split;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** Output records in short lines. */
public final class Outputs {
    private Outputs() {}

    public static String describe(SpecificRecord record) {
        if (record instanceof Rejected rejected) {
            return "rejected: " + rejected.getReason();
        }
        if (record instanceof Split split) {
            return "%s %d #%d %s +%s -%s"
                    .formatted(
                            split.getQuery(),
                            split.getTime(),
                            split.getSequence(),
                            split.getKind(),
                            split.getEntered(),
                            split.getLeft());
        }
        Result result = (Result) record;
        List<String> neighbors = result.getNeighbors().stream()
                .map(neighbor -> neighbor.getId() + "=" + neighbor.getCost())
                .toList();
        return result.getQuery() + " " + result.getTime()
                + (result.getRemoved() ? " removed" : " #" + result.getSequence() + " " + neighbors);
    }
}
