/** What only a Flink cluster needs: the job jar's entry point, and files that lie on Flink's file systems. */
package dev.nearway.jobs.cluster;
