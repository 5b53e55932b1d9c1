package dev.nearway.engine.sgrid;

import dev.nearway.engine.network.Direction;

/**
 * The paper's <em>connected distances</em> of one cell: units, by paths that stay inside it. Both tables have a row for
 * each node of the cell and a column for each border. The borders' own rows, which come first, are the paper's
 * Cell-Border component; all rows together are its Vertex-Border component.
 *
 * @param toBorder from the node to the border
 * @param fromBorder from the border to the node
 */
public record CellTables(int cell, int[] toBorder, int[] fromBorder) {
    public static final int UNCONNECTED = -1;

    /** From node to border as a search in this direction travels. */
    int[] outward(Direction direction) {
        return direction == Direction.FROM_QUERY ? toBorder : fromBorder;
    }
}
