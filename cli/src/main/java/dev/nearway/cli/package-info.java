/** The {@code nearway} command: its entry point, and what a command has of its terminal. */
package dev.nearway.cli;
