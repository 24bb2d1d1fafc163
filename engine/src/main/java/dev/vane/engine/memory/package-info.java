/** Off-heap arrays and file mapping; the only package that touches raw addresses. Internal: may change in any release. */
@NullMarked
package dev.vane.engine.memory;

import org.jspecify.annotations.NullMarked;
