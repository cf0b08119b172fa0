/** Draws samples from a propagation model, for cells that lack measurement reports. Internal to the O1 adapter. */
@NullMarked
package dev.plateau.exports.predict;

import org.jspecify.annotations.NullMarked;
