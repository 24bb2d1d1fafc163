package dev.vane.engine.paper;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Progress;

/**
 * What an exact algorithm works on. It is solved when no out-degree is above the bound.
 *
 * @param density the edges per vertex of the members
 * @param visited marks that one search after another may use
 */
record PaperProblem(
        Digraph graph, double density, BestWitness bound, VertexSet visited, Arena arena, Progress progress) {}
