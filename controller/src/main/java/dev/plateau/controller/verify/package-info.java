/** Judges the last move by the period that followed it. */
@NullMarked
package dev.plateau.controller.verify;

import org.jspecify.annotations.NullMarked;
