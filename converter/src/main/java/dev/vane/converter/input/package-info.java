/** Opens files, pipes, compressed streams and archives, and decodes text. Internal: may change in any release. */
@NullMarked
package dev.vane.converter.input;

import org.jspecify.annotations.NullMarked;
