/** Parses the rows of a text as a plan says, and guesses nothing. Internal: may change in any release. */
@NullMarked
package dev.vane.converter.table.parse;

import org.jspecify.annotations.NullMarked;
