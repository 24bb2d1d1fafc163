/** The command line: one class for each command. Internal: may change in any release. */
@NullMarked
package dev.vane.cli;

import org.jspecify.annotations.NullMarked;
