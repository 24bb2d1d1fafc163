/** Shares out jobs among servers. Internal: may change in any release. */
@NullMarked
package dev.vane.engine.assign;

import org.jspecify.annotations.NullMarked;
