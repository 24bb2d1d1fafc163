/** What the readers of all formats share. Internal: may change in any release. */
@NullMarked
package dev.vane.converter.reading;

import org.jspecify.annotations.NullMarked;
