/** Shows a simulated network as a real one shows itself: in 3GPP performance files and measurement reports. */
@NullMarked
package dev.plateau.sim.export;

import org.jspecify.annotations.NullMarked;
