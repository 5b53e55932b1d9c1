/** The topics on a broker: being let in, creating them, writing to them and reading them, outside Flink. */
package dev.nearway.connectors.kafka;
