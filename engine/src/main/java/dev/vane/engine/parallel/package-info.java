/** The thread pool. Internal: may change in any release. */
@NullMarked
package dev.vane.engine.parallel;

import org.jspecify.annotations.NullMarked;
