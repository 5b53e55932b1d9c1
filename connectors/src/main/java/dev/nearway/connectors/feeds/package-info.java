/** Feed files, as JSON lines or CSV, merged into one sequence in time order. */
package dev.nearway.connectors.feeds;
