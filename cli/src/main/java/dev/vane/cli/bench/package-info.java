/** Timed runs in fresh processes, their rows, table and profile. Internal: may change in any release. */
@NullMarked
package dev.vane.cli.bench;

import org.jspecify.annotations.NullMarked;
