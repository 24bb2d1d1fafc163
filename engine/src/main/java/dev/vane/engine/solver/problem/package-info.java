/** The state that all steps of the solver share, and the sweep that most of them use. Internal. */
@NullMarked
package dev.vane.engine.solver.problem;

import org.jspecify.annotations.NullMarked;
