/** The commands that serve a simulated network and judge an adapter. */
@NullMarked
package dev.plateau.cli.ran;

import org.jspecify.annotations.NullMarked;
