/** The accelerator that moves excess when the file is larger than memory. Internal. */
@NullMarked
package dev.vane.engine.solver.table;

import org.jspecify.annotations.NullMarked;
