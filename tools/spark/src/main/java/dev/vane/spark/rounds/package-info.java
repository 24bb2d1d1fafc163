/** Peels a graph on a cluster, and orients the rest on one node. Internal: may change in any release. */
@NullMarked
package dev.vane.spark.rounds;

import org.jspecify.annotations.NullMarked;
