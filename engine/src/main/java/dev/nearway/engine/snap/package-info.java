/** From coordinates to a point of the network. */
package dev.nearway.engine.snap;
