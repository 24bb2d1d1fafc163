/** Graphs and orientations in memory. Internal: may change in any release. */
@NullMarked
package dev.vane.engine.graph;

import org.jspecify.annotations.NullMarked;
