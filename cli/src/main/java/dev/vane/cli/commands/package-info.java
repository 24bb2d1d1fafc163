/** One class for each command, what they share, and the parsers that find the one that was asked for. */
@NullMarked
package dev.vane.cli.commands;

import org.jspecify.annotations.NullMarked;
