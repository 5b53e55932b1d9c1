/** The operator keyed by grid cell, and what goes into it and comes out. */
package dev.nearway.jobs.cells;
