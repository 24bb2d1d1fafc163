package dev.vane.converter.build;

import dev.vane.engine.store.ContentHash;

/**
 * What a build wrote.
 *
 * @param loops edges dropped because both ends were the same vertex
 * @param repeats edges dropped because they had been seen before, in either direction
 */
public record BuildSummary(int vertices, long edges, long loops, long repeats, ContentHash hash) {}
