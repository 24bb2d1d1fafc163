package dev.vane.converter;

import dev.vane.converter.build.BuildSummary;
import dev.vane.converter.formats.Format;

/**
 * What a conversion read and wrote.
 *
 * @param zeros stored zeros that were dropped on request
 */
public record Conversion(Format format, BuildSummary graph, long zeros) {}
