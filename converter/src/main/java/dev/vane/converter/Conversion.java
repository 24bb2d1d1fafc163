package dev.vane.converter;

import dev.vane.converter.build.BuildSummary;
import dev.vane.converter.reading.Layout;

/**
 * What a conversion read and wrote.
 *
 * @param zeros stored zeros that were dropped on request
 * @param incompleteRows rows without two ids that were skipped on request
 */
public record Conversion(Layout layout, BuildSummary graph, long zeros, long incompleteRows) {}
