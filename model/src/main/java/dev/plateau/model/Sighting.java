package dev.plateau.model;

import dev.plateau.model.site.UserLinks;
import java.util.Optional;

/**
 * What a report says besides its levels on its own carrier. A number that it does not give is NaN.
 *
 * @param distanceM from the serving cell, as its timing advance gives it
 * @param otherCells the cells of other carriers that it names
 * @param otherGains the linear path gain to each of those
 */
public record Sighting(
        double distanceM, double latitudeDeg, double longitudeDeg, int[] otherCells, float[] otherGains) {
    /** One step of LTE's timing advance. */
    public static final double ADVANCE_STEP_M = 78.12;

    public static final Sighting NONE = new Sighting(Double.NaN, Double.NaN, Double.NaN, new int[0], new float[0]);

    /** Gives that of each of a cell's samples, in the order that they were added. */
    @FunctionalInterface
    public interface Table {
        Table NONE = (cell, sample) -> Sighting.NONE;

        Sighting of(int cell, int sample);

        /** Its links on every carrier, if those are worked out already: each carrier's best first. Nothing is then inferred. */
        default Optional<UserLinks> links(int cell, int sample) {
            return Optional.empty();
        }
    }
}
