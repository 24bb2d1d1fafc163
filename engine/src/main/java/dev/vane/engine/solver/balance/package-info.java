/** Push-relabel, the general method. Internal. */
@NullMarked
package dev.vane.engine.solver.balance;

import org.jspecify.annotations.NullMarked;
