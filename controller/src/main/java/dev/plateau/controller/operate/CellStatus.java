package dev.plateau.controller.operate;

import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.domain.Placement;
import dev.plateau.controller.domain.SleepSetting;
import dev.plateau.controller.store.Frame;
import dev.plateau.model.lever.Lever;
import java.time.Instant;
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
        Placement placement,
        List<Hold> holds,
        boolean offAir) {
    /** One lever of the cell, in its unit. */
    public record Standing(String lever, String unit, double value, double baseline) {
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

    /** Empty unless a sleep with an end has been set. */
    public Optional<Instant> asleepUntil() {
        return levers.stream()
                .filter(standing -> standing.lever.equals(SleepSetting.LEVER.id()) && standing.isMoved())
                .map(standing -> SleepSetting.end(standing.value))
                .findFirst();
    }

    public double powerDbm() {
        return lever(Lever.POWER).orElseThrow().value;
    }

    public double baselineDbm() {
        return lever(Lever.POWER).orElseThrow().baseline;
    }
}
