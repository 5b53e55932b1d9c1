/** Speed and memory, as ratios to a baseline that runs in turn with the product in the same process. */
package dev.nearway.benchmarks;
