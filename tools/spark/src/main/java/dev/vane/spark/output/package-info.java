/** Writes and publishes the result's tables. Internal: may change in any release. */
@NullMarked
package dev.vane.spark.output;

import org.jspecify.annotations.NullMarked;
