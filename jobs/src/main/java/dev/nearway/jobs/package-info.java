/** The Flink job. {@link dev.nearway.jobs.Dataflow} is the picture; each operator has a package of its own. */
package dev.nearway.jobs;
