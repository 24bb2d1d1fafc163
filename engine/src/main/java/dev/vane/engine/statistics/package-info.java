/** Numbers that describe a graph or an orientation. Internal: may change in any release. */
@NullMarked
package dev.vane.engine.statistics;

import org.jspecify.annotations.NullMarked;
