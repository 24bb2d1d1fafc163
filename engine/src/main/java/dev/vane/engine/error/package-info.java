/** The failures and the reports that users get. Internal: may change in any release. */
@NullMarked
package dev.vane.engine.error;

import org.jspecify.annotations.NullMarked;
