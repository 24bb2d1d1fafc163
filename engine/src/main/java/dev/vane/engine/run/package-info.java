/** What one command runs with: threads, a memory budget and a progress listener. Internal: may change in any release. */
@NullMarked
package dev.vane.engine.run;

import org.jspecify.annotations.NullMarked;
