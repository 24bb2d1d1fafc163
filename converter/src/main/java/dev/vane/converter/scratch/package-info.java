/** Where a conversion keeps its work: in memory, in scratch files, and in a checkpoint from which another run goes on. */
@NullMarked
package dev.vane.converter.scratch;

import org.jspecify.annotations.NullMarked;
