package dev.plateau.controller.observe;

import dev.plateau.controller.store.Cbor;

/**
 * What a domain remembers of the last period that it calibrated to.
 *
 * @param calibration the estimator's memory, in its stored form; empty at first
 * @param foreseenPeak the higher of the peak then and the peak predicted for the move that followed
 */
public record Recollection(byte[] calibration, Vitals vitals, double foreseenPeak) {
    static Recollection from(byte[] stored) {
        return stored.length == 0
                ? new Recollection(stored, Vitals.sized(0), Double.NaN)
                : Cbor.decode(stored, Recollection.class);
    }
}
