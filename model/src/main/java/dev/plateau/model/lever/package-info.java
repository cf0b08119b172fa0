/** What a plan may move, and the parameters that carry it out. Start at {@link dev.plateau.model.lever.Lever}. */
@NullMarked
package dev.plateau.model.lever;

import org.jspecify.annotations.NullMarked;
