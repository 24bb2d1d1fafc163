/** Reads edge tables on a cluster. Internal: may change in any release. */
@NullMarked
package dev.vane.spark.input;

import org.jspecify.annotations.NullMarked;
