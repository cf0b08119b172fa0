/** An emulated radio network that is served as an adapter. Start at {@link dev.plateau.sim.Simulator}. */
@NullMarked
package dev.plateau.sim;

import org.jspecify.annotations.NullMarked;
