/** The commands that join Plateau to a real network's files and management interface. */
@NullMarked
package dev.plateau.cli.o1;

import org.jspecify.annotations.NullMarked;
