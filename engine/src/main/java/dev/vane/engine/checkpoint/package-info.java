/** Saving and resuming the default solver. Internal: may change in any release. */
@NullMarked
package dev.vane.engine.checkpoint;

import org.jspecify.annotations.NullMarked;
