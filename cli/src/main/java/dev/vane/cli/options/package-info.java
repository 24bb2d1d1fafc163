/** Groups of options that several commands take. */
@NullMarked
package dev.vane.cli.options;

import org.jspecify.annotations.NullMarked;
