/** The algorithms by name, and their settings. Internal: may change in any release. */
@NullMarked
package dev.vane.engine.algorithms;

import org.jspecify.annotations.NullMarked;
