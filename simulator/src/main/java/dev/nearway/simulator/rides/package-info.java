/** Whole rides, from the request to the drop-off, under a rule of dispatch that is to be judged. */
package dev.nearway.simulator.rides;
