/** What the machine and the scheduler grant this process. Internal: may change in any release. */
@NullMarked
package dev.vane.cli.host;

import org.jspecify.annotations.NullMarked;
