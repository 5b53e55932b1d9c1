/**
 * Neighbours at every point of a route (CKNN and, with a radius, RCKNN), after Safar's method: a leg's candidates are
 * the neighbours of its two ends and the objects on it, and its splits are where their cost lines cross.
 */
package dev.nearway.engine.routes;
