package dev.plateau.controller.guard;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.observe.Facts;
import java.util.function.IntPredicate;

/** A guard that keeps some cells where they are. It is asked before planning too, so that the others move around them. */
interface Lock {
    String name();

    /** Which of the domain's modelled cells may not move. */
    IntPredicate locked(Facts facts);

    /** Why, completing "Held because ...". */
    String why(Policy policy);
}
