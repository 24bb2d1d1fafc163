/** Decides what a table means, from a sample and the options alone. Nothing here reads or warns. Internal: may change in any release. */
@NullMarked
package dev.vane.converter.table.guess;

import org.jspecify.annotations.NullMarked;
