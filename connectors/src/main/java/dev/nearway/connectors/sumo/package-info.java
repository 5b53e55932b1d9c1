/**
 * Reads the files of the traffic simulator SUMO: its network as a map, its floating car data as positions, and its edge
 * data as weights.
 */
package dev.nearway.connectors.sumo;
