/** Queries that are registered once, and the upkeep of their answers from tick to tick. */
package dev.nearway.engine.standing;
