/** The commands that back up and move the controller's store. */
@NullMarked
package dev.plateau.cli.store;

import org.jspecify.annotations.NullMarked;
