/** Fits a network's model to its measured loads. Start at {@link dev.plateau.model.calibration.Calibration#of}. */
@NullMarked
package dev.plateau.model.calibration;

import org.jspecify.annotations.NullMarked;
