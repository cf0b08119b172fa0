package dev.plateau.controller.guard;

import dev.plateau.controller.config.Policy;
import java.util.function.IntToDoubleFunction;

/** A guard that bounds how far each cell moves. Since it gives only a distance, it can never enlarge or turn a move. */
interface Limit {
    String name();

    /** For each cell that the draft moves, the most dB that it may go in that direction. */
    IntToDoubleFunction reachDb(Draft draft);

    /** Why, completing "Cut short because ...". */
    String why(Policy policy);
}
