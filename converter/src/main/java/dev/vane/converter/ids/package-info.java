/** Collects edges and turns the ids of an edge list into vertices. Internal: may change in any release. */
@NullMarked
package dev.vane.converter.ids;

import org.jspecify.annotations.NullMarked;
