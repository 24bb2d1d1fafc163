/** Peeling on all threads, which reduces a graph for the solver and finds the core numbers. Internal. */
@NullMarked
package dev.vane.engine.kernel.peel;

import org.jspecify.annotations.NullMarked;
