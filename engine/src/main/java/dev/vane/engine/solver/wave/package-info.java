/** The accelerator that moves excess on meshes with next to no room. Internal. */
@NullMarked
package dev.vane.engine.solver.wave;

import org.jspecify.annotations.NullMarked;
