/** Input records after they have been checked against the contract and placed on the network. */
package dev.nearway.connectors.updates;
