/** One domain's loop. Start at {@code Cycle}. */
@NullMarked
package dev.plateau.controller.cycle;

import org.jspecify.annotations.NullMarked;
