/** Real Kafka and real Flink inside the command's own process. */
package dev.nearway.cli.embedded;
