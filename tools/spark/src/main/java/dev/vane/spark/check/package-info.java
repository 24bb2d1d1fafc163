/** Checks a written result against its input. Internal: may change in any release. */
@NullMarked
package dev.vane.spark.check;

import org.jspecify.annotations.NullMarked;
