/** The default solver; docs/algorithm.md has the whole argument. Internal: may change in any release. */
@NullMarked
package dev.vane.engine.solver;

import org.jspecify.annotations.NullMarked;
