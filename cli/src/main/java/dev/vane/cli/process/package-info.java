/** The life of the process: signals, failures and their exit codes, and the server for Python. */
@NullMarked
package dev.vane.cli.process;

import org.jspecify.annotations.NullMarked;
