package dev.nearway.cli.tables;

import dev.nearway.engine.network.Network;
import dev.nearway.schemas.Neighbor;
import dev.nearway.schemas.Result;
import dev.nearway.schemas.Route;
import dev.nearway.schemas.RouteSplit;
import java.math.BigDecimal;
import java.util.Locale;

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

    public static Table of(Route route, int[] edges, Network network) {
        Table table = new Table("cost", "leg", "edge", "fraction", "kind", "neighbors");
        for (RouteSplit split : route.getSplits()) {
            table.add(
                    split.getCost() == null ? "closed" : plain(split.getCost()),
                    Integer.toString(split.getLeg()),
                    network.edgeId(edges[split.getLeg()]),
                    String.format(Locale.ROOT, "%.3f", split.getFraction()),
                    split.getKind().name(),
                    split.getNeighbors().isEmpty() ? "(none)" : String.join(" ", split.getNeighbors()));
        }
        return table;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
