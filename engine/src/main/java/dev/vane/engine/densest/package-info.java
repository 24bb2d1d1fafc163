/** The exact densest subgraph, on top of the default solver. Internal: may change in any release. */
@NullMarked
package dev.vane.engine.densest;

import org.jspecify.annotations.NullMarked;
