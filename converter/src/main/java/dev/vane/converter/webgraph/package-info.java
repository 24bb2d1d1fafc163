/** Decodes WebGraph's BV format. Its own library keeps lists on the heap, where those of a hub do not fit. Internal: may change in any release. */
@NullMarked
package dev.vane.converter.webgraph;

import org.jspecify.annotations.NullMarked;
