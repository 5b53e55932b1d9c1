package dev.nearway.cli.tables;

import dev.nearway.schemas.Neighbor;
import dev.nearway.schemas.Result;
import java.math.BigDecimal;

/** Output records as tables. */
public final class AnswerTables {
    private AnswerTables() {}

    public static Table of(Result result) {
        boolean hasPaths = result.getNeighbors().stream().anyMatch(neighbor -> neighbor.getPath() != null);
        Table table = new Table("rank", "id", "cost", hasPaths ? "path" : "");
        int rank = 0;
        for (Neighbor neighbor : result.getNeighbors()) {
            table.add(
                    Integer.toString(++rank),
                    neighbor.getId(),
                    plain(neighbor.getCost()),
                    hasPaths ? String.join(" ", neighbor.getPath()) : "");
        }
        return table;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
