/** Ties the world to the indexes, and picks the index for each question. */
package dev.nearway.engine.planner;
