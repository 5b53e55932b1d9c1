/** Opens text and CSV files however they were saved. Every reader of users' files starts here. */
package dev.nearway.connectors.text;
