/** Tries what is shipped as a user would: the archive, the job jar on a cluster, and the files of {@code deploy}. */
package dev.nearway.dist;
