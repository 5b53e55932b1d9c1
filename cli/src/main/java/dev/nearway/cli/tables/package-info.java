/** Answers for a person at a terminal. */
package dev.nearway.cli.tables;
