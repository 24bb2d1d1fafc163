/** Finds the layout of text whose rows name vertices, and parses it. Internal: may change in any release. */
@NullMarked
package dev.vane.converter.table;

import org.jspecify.annotations.NullMarked;
