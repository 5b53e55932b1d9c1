/** The operator keyed by query, which decides what subscribers are told. */
package dev.nearway.jobs.publish;
