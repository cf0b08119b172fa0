/**
 * The two numerical steps of a cycle: {@link dev.plateau.controller.decision.Estimator} calibrates and {@link
 * dev.plateau.controller.decision.MovePlanner} plans. Both are pure functions, so any cycle can be replayed.
 */
@NullMarked
package dev.plateau.controller.decision;

import org.jspecify.annotations.NullMarked;
