/** Accelerators that close vertices, and the copy of what stays open. Internal. */
@NullMarked
package dev.vane.engine.solver.reduce;

import org.jspecify.annotations.NullMarked;
