/** Turns what adapters report, and what the store remembers, into the values that a decision rests on. */
@NullMarked
package dev.plateau.controller.observe;

import org.jspecify.annotations.NullMarked;
