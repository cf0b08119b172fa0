/** What radios draw, and when they sleep. */
@NullMarked
package dev.plateau.model.energy;

import org.jspecify.annotations.NullMarked;
