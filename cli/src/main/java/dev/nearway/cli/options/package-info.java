/** Options that several commands share. */
package dev.nearway.cli.options;
