/**
 * Islands (Huang, Jensen and Šaltenis, 2005): each node knows its distance to the objects within a radius, so that a
 * search can stop that much earlier.
 */
package dev.nearway.engine.islands;
