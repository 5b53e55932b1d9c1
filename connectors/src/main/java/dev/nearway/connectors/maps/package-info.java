/**
 * Turns map files into networks, and networks into CSV. {@link dev.nearway.connectors.maps.MapFiles} lists the formats,
 * and {@link dev.nearway.connectors.maps.NetworkCache} sees that each map is compiled only once.
 */
package dev.nearway.connectors.maps;
