/** Accelerators that raise the bound before any edge has a direction. Internal. */
@NullMarked
package dev.vane.engine.solver.bound;

import org.jspecify.annotations.NullMarked;
