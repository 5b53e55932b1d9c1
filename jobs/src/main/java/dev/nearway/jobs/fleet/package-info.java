/** The stages that see many queries at once: {@code admit} before the searches, and {@code fleet} after them. */
package dev.nearway.jobs.fleet;
