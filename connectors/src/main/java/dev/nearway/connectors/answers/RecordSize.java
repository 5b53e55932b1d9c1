package dev.nearway.connectors.answers;

import dev.nearway.engine.PlainText;
import dev.nearway.engine.model.Details;
import dev.nearway.engine.model.Limits;
import dev.nearway.engine.network.Network;
import java.util.List;
import java.util.Map;

/** Generous estimates of what parts of a record take, in JSON, which is never smaller than Avro. */
final class RecordSize {
    /** A record's 1 MB, less room for the query's id and the other fields that a record has once. */
    static final int BUDGET = 1_000_000 - 4096;

    /** The field names and numbers of one neighbour. */
    static final int PER_NEIGHBOR = 48;

    /** Also if each is of the longest, is all escapes, and stands three times in a split. */
    static final int IDS_THAT_ALWAYS_FIT = BUDGET / (3 * (6 * Limits.MAX_TEXT_BYTES + 3));

    /** The field names of all details, and the numbers of {@code at} and {@code metres}. */
    private static final int PER_DETAILS = 192;

    private static final int PER_POINT = 38;
    private static final int PER_NUMBER = 24;

    private RecordSize() {}

    static long of(Details details, Network network) {
        long size = PER_DETAILS;
        if (details.at() != null) {
            size += ofId(
                    details.at().isVertex()
                            ? network.vertexId(details.at().vertex())
                            : network.edgeId(details.at().edge()));
        }
        size += details.geometry() == null
                ? 0
                : (long) PER_POINT * details.geometry().size();
        size += details.tags() == null ? 0 : ofIds(details.tags().list());
        if (details.attributes() != null) {
            for (Map.Entry<String, Double> attribute :
                    details.attributes().toMap().entrySet()) {
                // Numbers are written without an exponent.
                size += ofId(attribute.getKey())
                        + PER_NUMBER
                        + Math.abs(Math.getExponent(attribute.getValue() == 0 ? 1 : attribute.getValue())) / 3;
            }
        }
        return size;
    }

    /** With its quotes and comma, in UTF-8 with JSON's escapes. */
    static int ofId(String id) {
        int size = 3;
        for (int i = 0; i < id.length(); i++) {
            char c = id.charAt(i);
            size += bytesOf(c);
        }
        return size;
    }

    /** Half of a surrogate pair counts for half of its four bytes. */
    private static int bytesOf(char c) {
        if (PlainText.isControl(c)) {
            return 6;
        }
        if (c < 0x80) {
            return (c == '"' || c == '\\') ? 2 : 1;
        }
        return (c < 0x800 || Character.isSurrogate(c)) ? 2 : 3;
    }

    static long ofIds(List<String> ids) {
        long size = 0;
        for (String id : ids) {
            size += ofId(id);
        }
        return size;
    }
}
