/**
 * Loads over many periods, with fixed or blurred borders, and the gradient of any cost of them. Internal: it is public
 * only so that Plateau's other modules can reach it, and may change in any release.
 */
@NullMarked
package dev.plateau.model.evaluation;

import org.jspecify.annotations.NullMarked;
