/**
 * The live map: a subscriber and producer of the job's topics, and the web server of its page. {@link
 * dev.nearway.cli.map.LiveMap} folds the topics into one scene, of which each browser is sent what it has not seen.
 */
package dev.nearway.cli.map;
