/** The non-uniform grid: cells of about equally many vertices, with few roads between them. */
package dev.nearway.engine.cells;
