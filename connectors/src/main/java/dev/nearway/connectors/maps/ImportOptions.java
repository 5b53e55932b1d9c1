package dev.nearway.connectors.maps;

import dev.nearway.engine.network.Metric;

/** The choices that shape a network as it is compiled. Its {@code toString} is part of the cache's key. */
public record ImportOptions(Metric metric) {
    public static final ImportOptions DEFAULT = new ImportOptions(Metric.TIME);
}
