/** Synthetic networks. The same parameters and seed give the same network, on any number of threads. */
@NullMarked
package dev.plateau.sim.scenario;

import org.jspecify.annotations.NullMarked;
