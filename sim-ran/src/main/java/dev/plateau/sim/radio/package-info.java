/**
 * The simulator's physics. It shares no arithmetic with the controller's model, so each is a check on the other.
 * Internal: its classes are public only for the simulator's other packages, and may change in any release.
 */
@NullMarked
package dev.plateau.sim.radio;

import org.jspecify.annotations.NullMarked;
