/** How values are written to checkpoints and between subtasks. Nothing is left to Kryo. */
package dev.nearway.jobs.codecs;
