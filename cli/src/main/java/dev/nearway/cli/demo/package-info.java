/** What the demo says. */
package dev.nearway.cli.demo;
