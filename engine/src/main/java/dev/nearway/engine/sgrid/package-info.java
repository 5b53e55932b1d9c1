/**
 * S-GRID (Huang, Jensen, Lu and Šaltenis, 2007): distances within each cell that do not depend on the objects, and a
 * search that crosses a cell in one step. The paper's border points are the midpoints of the edges between cells;
 * here they are those edges' ends, so that such an edge can change without touching any table.
 */
package dev.nearway.engine.sgrid;
