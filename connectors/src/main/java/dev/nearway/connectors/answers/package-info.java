/** The engine's answers as output records. */
package dev.nearway.connectors.answers;
