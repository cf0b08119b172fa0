/** {@code plateau trial}: the real controller against the simulated RAN, in virtual time. */
@NullMarked
package dev.plateau.cli.trial;

import org.jspecify.annotations.NullMarked;
