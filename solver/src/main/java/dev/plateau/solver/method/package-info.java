/**
 * The planner's methods beyond one period of fixed borders. Internal: it is public only so that the planner can reach it,
 * and may change in any release.
 */
@NullMarked
package dev.plateau.solver.method;

import org.jspecify.annotations.NullMarked;
