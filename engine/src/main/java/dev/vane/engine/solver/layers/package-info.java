/** Turns an optimal orientation into a balanced one, and finds its layers. */
@NullMarked
package dev.vane.engine.solver.layers;

import org.jspecify.annotations.NullMarked;
