package dev.plateau.controller.operate;

import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.store.Frame;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.Place;
import java.util.List;
import java.util.Optional;

/**
 * One of a domain's cells.
 *
 * @param levers as they were last read back
 * @param latest the cell in the newest cycle that had a period
 */
public record CellStatus(
        String name,
        String adapter,
        List<Standing> levers,
        Frame.Point latest,
        Place place,
        List<Hold> holds,
        boolean offAir) {
    /** @param planned what the newest cycle planned and did not write; NaN if nothing */
    public record Standing(String lever, String unit, double value, double baseline, double planned) {
        public boolean isMoved() {
            return Math.abs(value - baseline) > Change.SAME;
        }
    }

    /** Empty if the controller has never read or moved it. */
    public Optional<Standing> lever(Lever lever) {
        return levers.stream()
                .filter(standing -> standing.lever.equals(lever.id()))
                .findFirst();
    }

    public double powerDbm() {
        return lever(Lever.POWER).orElseThrow().value;
    }

    public double baselineDbm() {
        return lever(Lever.POWER).orElseThrow().baseline;
    }
}
