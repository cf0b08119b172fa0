/** The commands that plan from files, and what they print. */
@NullMarked
package dev.plateau.cli.solve;

import org.jspecify.annotations.NullMarked;
