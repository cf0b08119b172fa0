/** Measures Plateau beside the NumPy and SciPy baselines, and beside this machine's memory. */
@NullMarked
package dev.plateau.bench.speed;

import org.jspecify.annotations.NullMarked;
