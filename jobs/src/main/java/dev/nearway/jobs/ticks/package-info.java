/**
 * Time inside the job. A record's Flink timestamp is the tick that it belongs to, and a watermark says that all ticks
 * up to and including its own are complete.
 */
package dev.nearway.jobs.ticks;
