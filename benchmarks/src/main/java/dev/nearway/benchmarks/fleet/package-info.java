/** What rules of dispatch come to on real demand. */
package dev.nearway.benchmarks.fleet;
