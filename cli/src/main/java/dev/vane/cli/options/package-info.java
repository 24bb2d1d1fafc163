/** What a command takes, and the groups of options that several commands share. */
@NullMarked
package dev.vane.cli.options;

import org.jspecify.annotations.NullMarked;
