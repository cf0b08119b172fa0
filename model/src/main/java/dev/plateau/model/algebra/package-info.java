/**
 * The linear systems that Newton's method meets in a load-coupled network. Internal: it is public only so that
 * Plateau's other modules can reach it, and may change in any release.
 */
@NullMarked
package dev.plateau.model.algebra;

import org.jspecify.annotations.NullMarked;
