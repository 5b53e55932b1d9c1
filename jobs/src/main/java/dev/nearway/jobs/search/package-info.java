/** The operator that answers queries, each inside one subtask. */
package dev.nearway.jobs.search;
