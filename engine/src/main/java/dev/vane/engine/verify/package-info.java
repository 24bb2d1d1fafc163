/** Checks graphs and orientations, sharing no logic with a solver. Internal: may change in any release. */
@NullMarked
package dev.vane.engine.verify;

import org.jspecify.annotations.NullMarked;
