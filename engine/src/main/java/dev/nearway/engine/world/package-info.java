/** What changes from tick to tick: the edges' weights, and where the vehicles and places are. */
package dev.nearway.engine.world;
