/** Turns edges in any order into a graph file. Internal: may change in any release. */
@NullMarked
package dev.vane.converter.build;

import org.jspecify.annotations.NullMarked;
