package dev.plateau.controller.verify;

import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.SleepSetting;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.LeverState;
import dev.plateau.plugin.Snapshot;
import java.util.stream.Stream;

/** What the last move did to a cell. */
final class Moves {
    private Moves() {}

    /** Positive for a rise; 0 if its power is the same, or not known. */
    static double db(CellSnapshot cell) {
        double moveDb = cell.measurement().powerDbm() - cell.previous().powerDbm();
        return Math.abs(moveDb) > Change.SAME ? moveDb : 0;
    }

    /** Whether any of the cell's borders moved. */
    static boolean shiftedUsers(CellSnapshot cell, Snapshot domain) {
        return Stream.concat(Stream.of(cell), domain.neighbours(cell).stream())
                .anyMatch(near -> (near.movesBorders() && db(near) != 0)
                        || near.levers().values().stream()
                                .anyMatch(lever -> lever.movesBorders() && lever.value() != lever.previous()));
    }

    static boolean isAsleep(CellSnapshot cell) {
        return cell.levers()
                        .getOrDefault(SleepSetting.LEVER.id(), LeverState.UNKNOWN)
                        .value()
                > SleepSetting.AWAKE;
    }

    /** How much more traffic the cell has than its last, scaled by a trend, would give. */
    static double gainKbps(CellSnapshot cell, double trend) {
        return cell.measurement().trafficKbps() - trend * cell.previous().trafficKbps();
    }
}
