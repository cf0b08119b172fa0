package dev.plateau.controller.lever;

import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Guard;
import dev.plateau.plugin.PowerBound;
import dev.plateau.plugin.Snapshot;
import java.util.Arrays;

/** Bounds a cut that lowers RSRP. It counts from the baseline, or each cycle would lose a few more users. */
public record CoverageFloor(double floorDbm) implements Guard {
    /** Reports are noisy, so this share of a cell's samples may go under the floor. */
    private static final double SHARE_AT_RISK = 0.05;

    @Override
    public PowerBound bound(CellSnapshot cell, Snapshot domain) {
        if (!cell.movesBorders() || Double.isInfinite(floorDbm)) {
            return PowerBound.NONE;
        }
        double[] levelsDbm = cell.rsrpDbm();
        double cutDb = cell.baselineDbm() - cell.powerDbm();
        double spareDb = Arrays.stream(levelsDbm)
                        .filter(level -> level + cutDb >= floorDbm)
                        .skip((long) (SHARE_AT_RISK * levelsDbm.length))
                        .findFirst()
                        .orElse(floorDbm)
                - floorDbm;
        // Each period has other samples, so the floor stops cuts and does not undo them.
        return PowerBound.atLeast(
                cell.powerDbm() - Math.max(0, spareDb),
                "their edge users would fall under " + floorDbm + " dBm (limits.min_rsrp_dbm)");
    }
}
