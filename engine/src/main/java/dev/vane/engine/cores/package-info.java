/** Core numbers and a degeneracy order. Internal: may change in any release. */
@NullMarked
package dev.vane.engine.cores;

import org.jspecify.annotations.NullMarked;
