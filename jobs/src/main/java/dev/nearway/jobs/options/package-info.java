/** The job's options, declared once for the {@code nearway} command and for the jar that a cluster runs. */
package dev.nearway.jobs.options;
