/**
 * The packed links and the fused pass over them. Internal: it is public only so that Plateau's other modules can reach
 * it, and may change in any release.
 */
@NullMarked
package dev.plateau.model.kernel;

import org.jspecify.annotations.NullMarked;
