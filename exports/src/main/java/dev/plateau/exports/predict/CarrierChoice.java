package dev.plateau.exports.predict;

import dev.plateau.model.Cell;
import java.util.List;

/**
 * A user takes the carrier of highest priority whose best cell is heard above its threshold, and failing all, the one that
 * it hears best. Where the preferred of two cells has no threshold, the choice between them is not known.
 */
final class CarrierChoice {
    private final double[] ranks;
    private final double[] thresholdsDbm;

    CarrierChoice(List<Cell> cells) {
        boolean byPriority = cells.stream().anyMatch(cell -> cell.priority().isPresent());
        ranks = cells.stream()
                .mapToDouble(cell -> (byPriority ? cell.priority() : cell.frequencyMhz()).orElse(-1))
                .toArray();
        thresholdsDbm = cells.stream()
                .mapToDouble(cell -> cell.setting("threshold").orElse(Double.NaN))
                .toArray();
    }

    /** Whether a user is known to take one carrier's best cell rather than another's. */
    boolean prefers(int cell, double rsrpDbm, int other, double otherDbm) {
        if (lacksNeededThreshold(cell, other) || lacksNeededThreshold(other, cell)) {
            return false;
        }
        boolean admits = rsrpDbm >= thresholdsDbm[cell];
        boolean otherAdmits = otherDbm >= thresholdsDbm[other];
        if (admits != otherAdmits) {
            return admits;
        }
        return admits && ranks[cell] != ranks[other] ? ranks[cell] > ranks[other] : rsrpDbm > otherDbm;
    }

    private boolean lacksNeededThreshold(int cell, int other) {
        return Double.isNaN(thresholdsDbm[cell]) && ranks[cell] >= ranks[other];
    }
}
