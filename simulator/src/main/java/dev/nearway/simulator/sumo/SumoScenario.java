package dev.nearway.simulator.sumo;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What SUMO is to play.
 *
 * @param config a {@code .sumocfg}
 * @param step the time between two reports of a vehicle
 * @param seed null for the scenario's own
 */
public record SumoScenario(
        Path config, Duration step, @Nullable Long seed) {}
