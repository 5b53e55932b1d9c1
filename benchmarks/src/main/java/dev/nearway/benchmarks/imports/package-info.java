/** Holds the import of OpenStreetMap to GraphHopper's, by the routes that each finds on the same file. */
package dev.nearway.benchmarks.imports;
