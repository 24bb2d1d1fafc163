/** The input formats, with a class for each. Internal: may change in any release. */
@NullMarked
package dev.vane.converter.formats;

import org.jspecify.annotations.NullMarked;
