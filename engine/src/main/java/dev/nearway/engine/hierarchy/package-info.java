/**
 * A customizable contraction hierarchy (Dibbelt, Strasser and Wagner, 2016). Nodes are ranked once, whatever the
 * weights, and shortcuts are added so that between any two a cheapest path climbs in rank and then descends. Within
 * this package a node goes by its rank.
 */
package dev.nearway.engine.hierarchy;
