/** Estimates loads, and calibrates the model, from one period and what earlier ones left. */
@NullMarked
package dev.plateau.controller.estimate;

import org.jspecify.annotations.NullMarked;
