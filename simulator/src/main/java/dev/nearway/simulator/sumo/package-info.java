/** Runs the traffic simulator SUMO, and hands on its vehicles and their speeds as they come. */
package dev.nearway.simulator.sumo;
