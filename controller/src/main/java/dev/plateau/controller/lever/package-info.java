/** The levers of one cycle: their values, the writes that carry them out, and what is particular to each. */
@NullMarked
package dev.plateau.controller.lever;

import org.jspecify.annotations.NullMarked;
