/**
 * Nearest neighbours by road, with no knowledge of streams. Only what is marked {@link dev.nearway.engine.PublicApi}
 * is kept stable; every other public type is public for the sake of Nearway's own modules.
 */
package dev.nearway.engine;
