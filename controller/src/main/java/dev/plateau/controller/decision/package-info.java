/** Decides what a cycle does. Start at {@link dev.plateau.controller.decision.Decider}. */
@NullMarked
package dev.plateau.controller.decision;

import org.jspecify.annotations.NullMarked;
