/** A client of Confluent's Schema Registry, and of those that offer its REST API. It knows nothing of the records. */
package dev.nearway.connectors.registry;
