/** The failures that are reported to users. Internal: may change in any release. */
@NullMarked
package dev.vane.engine.error;

import org.jspecify.annotations.NullMarked;
