/** What a graph can be asked, and the frame in which every front asks it: check, solve, save and report. Internal: may change in any release. */
@NullMarked
package dev.vane.engine.questions;

import org.jspecify.annotations.NullMarked;
