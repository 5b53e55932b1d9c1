/** One class a command. */
package dev.nearway.cli.commands;
