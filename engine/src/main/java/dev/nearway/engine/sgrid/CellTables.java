package dev.nearway.engine.sgrid;

/**
 * The paper's <em>connected distances</em> of one cell: units, by paths that stay inside it. Both tables have a row for
 * each node of the cell and a column for each border. The borders' own rows, which come first, are the paper's
 * Cell-Border component; all rows together are its Vertex-Border component.
 *
 * <p>A cell's first has all rows. Each later one has only those that have changed since the last, perhaps none.
 *
 * @param toBorder from the node to the border
 * @param fromBorder from the border to the node
 */
public record CellTables(int cell, Rows toBorder, Rows fromBorder) {
    public static final int UNCONNECTED = -1;

    /**
     * Some rows of a table.
     *
     * @param nodes whose rows they are, by index in the cell
     * @param distances row after row
     */
    public record Rows(int[] nodes, int[] distances) {
        void writeTo(int[] table, int columns) {
            for (int row = 0; row < nodes.length; row++) {
                System.arraycopy(distances, row * columns, table, nodes[row] * columns, columns);
            }
        }
    }

    /** In both tables. */
    public int rowCount() {
        return toBorder.nodes.length + fromBorder.nodes.length;
    }
}
