/** The guards. Each can only shrink or veto a move, and gives its reason. */
@NullMarked
package dev.plateau.controller.guard;

import org.jspecify.annotations.NullMarked;
