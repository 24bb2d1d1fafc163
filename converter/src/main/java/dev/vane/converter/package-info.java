/** Converts graphs in other formats to graph files. Internal: may change in any release. */
@NullMarked
package dev.vane.converter;

import org.jspecify.annotations.NullMarked;
