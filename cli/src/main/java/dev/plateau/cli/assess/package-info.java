/** {@code plateau assess}: what a change did, from the counters before and after it. */
@NullMarked
package dev.plateau.cli.assess;

import org.jspecify.annotations.NullMarked;
