/** The operator keyed by id, which decides what the world is at each tick. */
package dev.nearway.jobs.track;
