/** What users read and type: reports, progress, sizes and durations. Internal: may change in any release. */
@NullMarked
package dev.vane.cli.console;

import org.jspecify.annotations.NullMarked;
