/** The sinks. */
package dev.nearway.jobs.output;
