/** The first direction of each edge that is still undecided. Internal. */
@NullMarked
package dev.vane.engine.solver.direct;

import org.jspecify.annotations.NullMarked;
