/** Reads tables of jobs and servers, and has the jobs shared out. Internal: may change in any release. */
@NullMarked
package dev.vane.converter.jobs;

import org.jspecify.annotations.NullMarked;
