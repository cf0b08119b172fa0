/** The command that writes synthetic networks. */
@NullMarked
package dev.plateau.cli.scenario;

import org.jspecify.annotations.NullMarked;
