/** The commands that run the controller and read its store. */
@NullMarked
package dev.plateau.cli.loop;

import org.jspecify.annotations.NullMarked;
