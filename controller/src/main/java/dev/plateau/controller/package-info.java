/** The closed loop. Start at {@link dev.plateau.controller.Controller}; one cycle is in the {@code cycle} package. */
@NullMarked
package dev.plateau.controller;

import org.jspecify.annotations.NullMarked;
