/** The graph and result files. Internal: may change in any release. */
@NullMarked
package dev.vane.engine.store;

import org.jspecify.annotations.NullMarked;
