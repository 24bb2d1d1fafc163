/** Reads and writes Parquet's pages off the heap, where one of any size fits. The metadata goes through Apache's classes. Internal: may change in any release. */
@NullMarked
package dev.vane.converter.parquet;

import org.jspecify.annotations.NullMarked;
