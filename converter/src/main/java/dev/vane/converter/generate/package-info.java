/**
 * Seeded graph families whose edges are computed again on every pass instead of stored. Internal: may change in any
 * release.
 */
@NullMarked
package dev.vane.converter.generate;

import org.jspecify.annotations.NullMarked;
