/** Tables whose rows name vertices: what guessing and parsing share, and the reader that joins them. Internal: may change in any release. */
@NullMarked
package dev.vane.converter.table;

import org.jspecify.annotations.NullMarked;
