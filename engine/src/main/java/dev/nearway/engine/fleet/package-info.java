/** What concerns many queries at once: which of a pool's gets which object, and which may join at all. */
package dev.nearway.engine.fleet;
