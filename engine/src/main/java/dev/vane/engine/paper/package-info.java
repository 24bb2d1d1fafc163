/**
 * The algorithms of Reinstädtler, Schulz and Uçar, "Engineering Edge Orientation Algorithms" (ESA 2024), on one thread
 * as they are there. Internal: may change in any release.
 */
@NullMarked
package dev.vane.engine.paper;

import org.jspecify.annotations.NullMarked;
