/** Recognises and parses the input formats. Internal: may change in any release. */
@NullMarked
package dev.vane.converter.formats;

import org.jspecify.annotations.NullMarked;
