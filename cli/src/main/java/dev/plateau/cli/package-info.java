/** The {@code plateau} command and what its subcommands share. Start at {@link dev.plateau.cli.Main}. */
@NullMarked
package dev.plateau.cli;

import org.jspecify.annotations.NullMarked;
