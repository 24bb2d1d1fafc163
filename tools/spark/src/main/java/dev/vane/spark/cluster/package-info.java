/** Spark's session, files and failures. Internal: may change in any release. */
@NullMarked
package dev.vane.spark.cluster;

import org.jspecify.annotations.NullMarked;
