/** Finds transmit powers for a network. Start at {@link dev.plateau.solver.Solver}. */
@NullMarked
package dev.plateau.solver;

import org.jspecify.annotations.NullMarked;
