/** Feed files in any of the {@code FeedFormats}, merged into one sequence in time order, and a live feed that is polled. */
package dev.nearway.connectors.feeds;
