package dev.nearway.engine.network;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;

/** Reads the edges' bends from a compiled network, where the two directions of a road share them. */
final class Shapes {
    private final IntBuffer edgeShape;
    private final IntBuffer firstBend;
    private final DoubleBuffer bendXy;
    private final LongBuffer bendNodeIds;

    Shapes(NetworkImage image) {
        edgeShape = image.section(Section.EDGE_SHAPE).asIntBuffer();
        firstBend = image.section(Section.SHAPE_FIRST_BEND).asIntBuffer();
        bendXy = image.section(Section.BEND_XY).asDoubleBuffer();
        bendNodeIds = image.section(Section.BEND_NODE_IDS).asLongBuffer();
    }

    Shape of(int edge) {
        int shape = edgeShape.get(edge) / 2;
        boolean reversed = edgeShape.get(edge) % 2 == 1;
        int first = firstBend.get(shape);
        int count = firstBend.get(shape + 1) - first;
        double[] xy = new double[2 * count];
        long[] nodeIds = new long[bendNodeIds.limit() == 0 ? 0 : count];
        for (int i = 0; i < count; i++) {
            int bend = first + (reversed ? count - 1 - i : i);
            xy[2 * i] = bendXy.get(2 * bend);
            xy[2 * i + 1] = bendXy.get(2 * bend + 1);
            if (nodeIds.length > 0) {
                nodeIds[i] = bendNodeIds.get(bend);
            }
        }
        return new Shape(xy, nodeIds);
    }
}
