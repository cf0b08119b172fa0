package dev.plateau.casefile;

import java.util.stream.IntStream;

/**
 * Where a report was taken, as far as it says. What it does not say is NaN.
 *
 * @param timingAdvance in LTE's steps
 */
public record ReportPlace(double timingAdvance, double latitudeDeg, double longitudeDeg) {
    /** TS 36.213, 4.2.3: about 100 km. */
    public static final int MOST_ADVANCE = 1282;

    public static final ReportPlace UNKNOWN = new ReportPlace(Double.NaN, Double.NaN, Double.NaN);

    /** Most reports give only an advance, and millions of them can share these. */
    private static final class Rings {
        static final ReportPlace[] BY_ADVANCE = IntStream.rangeClosed(0, MOST_ADVANCE)
                .mapToObj(advance -> new ReportPlace(advance, Double.NaN, Double.NaN))
                .toArray(ReportPlace[]::new);
    }

    public static ReportPlace of(double timingAdvance, double latitudeDeg, double longitudeDeg) {
        if (Double.isNaN(latitudeDeg) && Double.isNaN(timingAdvance)) {
            return UNKNOWN;
        }
        return Double.isNaN(latitudeDeg) && timingAdvance == (int) timingAdvance
                ? Rings.BY_ADVANCE[(int) timingAdvance]
                : new ReportPlace(timingAdvance, latitudeDeg, longitudeDeg);
    }

    public boolean hasAdvance() {
        return !Double.isNaN(timingAdvance);
    }

    public boolean hasPosition() {
        return !Double.isNaN(latitudeDeg);
    }

    /** This place, with what it lacks taken from another. */
    public ReportPlace or(ReportPlace other) {
        ReportPlace located = hasPosition() ? this : other;
        return of(hasAdvance() ? timingAdvance : other.timingAdvance, located.latitudeDeg, located.longitudeDeg);
    }
}
