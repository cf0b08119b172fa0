/** Measures what a change did, from a network's counters alone. Start at {@link dev.plateau.solver.assessment.Assessment}. */
@NullMarked
package dev.plateau.solver.assessment;

import org.jspecify.annotations.NullMarked;
