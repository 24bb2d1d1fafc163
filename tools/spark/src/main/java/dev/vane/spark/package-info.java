/** The Spark job's command. Internal: may change in any release. */
@NullMarked
package dev.vane.spark;

import org.jspecify.annotations.NullMarked;
