/** Writes graphs and results for other programs, and reads arcs back. Internal: may change in any release. */
@NullMarked
package dev.vane.converter.export;

import org.jspecify.annotations.NullMarked;
