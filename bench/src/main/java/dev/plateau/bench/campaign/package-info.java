/** Long runs that judge Plateau on the simulator's true loads. Each exits with 1 if it misses a target. */
@NullMarked
package dev.plateau.bench.campaign;

import org.jspecify.annotations.NullMarked;
