package dev.plateau.controller.decision;

import dev.plateau.controller.config.Policy;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.PowerGrid;
import java.util.ArrayList;
import java.util.List;

/** The powers that each cell may take in the end, and in this cycle. Every bound lies on the cell's grid. */
final class Room {
    /** Smaller changes are rounding, and not worth a write. */
    private static final double LEAST_CHANGE_DB = 0.005;

    /** A cut cell takes power back once it is this share above the target, and aims twice as far under it. */
    private static final double SPARED_EXCESS = 0.025;

    /** At usual SINRs a decibel takes about a thirteenth off a cell's load. */
    private static final double DB_PER_EXCESS = 13;

    final double[] presentDbm;

    /** The baseline, or the nearest power to it that is allowed. A held cell's is its present power. */
    final double[] restDbm;

    private final Network network;
    private final double maxStepDb;
    private final double[] lowestDbm;
    private final double[] highestDbm;

    /** Cells without demand are held too, unless {@code returning}: nothing is known of what a change does to them. */
    Room(Network network, List<CellRole> roles, Policy policy, boolean returning) {
        if (roles.size() != network.cellCount()) {
            throw new IllegalArgumentException(network.cellCount() + " cells, but " + roles.size() + " roles");
        }
        this.network = network;
        maxStepDb = policy.limits().maxStepDb();
        presentDbm = network.powersDbm();
        restDbm = network.powersDbm();
        lowestDbm = network.powersDbm();
        highestDbm = network.powersDbm();
        for (int cell = 0; cell < presentDbm.length; cell++) {
            CellRole role = roles.get(cell);
            if (role.lowestDbm() == role.highestDbm() && role.lowestDbm() == presentDbm[cell]
                    || network.demandKbps(cell) == 0 && !returning) {
                continue;
            }
            lowestDbm[cell] = role.lowestDbm();
            highestDbm[cell] = role.highestDbm();
            restDbm[cell] = clamp(cell, role.baselineDbm());
        }
    }

    boolean canMove(int cell) {
        return lowestDbm[cell] != presentDbm[cell] || highestDbm[cell] != presentDbm[cell];
    }

    /** Whether some cell is outside its limits, as after they were tightened. */
    boolean isOverstepped() {
        for (int cell = 0; cell < presentDbm.length; cell++) {
            if (Math.abs(clamp(cell, presentDbm[cell]) - presentDbm[cell]) >= LEAST_CHANGE_DB) {
                return true;
            }
        }
        return false;
    }

    /** The network at these powers, with the limits that hold in the end. */
    Network whole(double[] powersDbm) {
        List<Cell> cells = new ArrayList<>();
        for (int cell = 0; cell < powersDbm.length; cell++) {
            cells.add(limited(cell, powersDbm[cell], lowestDbm[cell], highestDbm[cell]));
        }
        return network.withCells(cells);
    }

    /** The network at its present powers, with the limits of one step. */
    Network oneStep() {
        return oneStepAbove(lowestDbm);
    }

    /**
     * The same, but no cell is sacrificed for its neighbours. One above the target is cut no further, and one well above
     * it takes back as much of its cut as it needs: a whole step if it is full, because its need is then unknown.
     */
    Network oneStepSparing(double[] loads, double target) {
        double[] floorsDbm = lowestDbm.clone();
        for (int cell = 0; cell < floorsDbm.length; cell++) {
            double excess = loads[cell] / target - 1;
            double neededDb = excess > SPARED_EXCESS ? DB_PER_EXCESS * (excess + 2 * SPARED_EXCESS) : 0;
            double wantedDbm = presentDbm[cell] + (loads[cell] >= 1 ? Math.max(maxStepDb, neededDb) : neededDb);
            if (excess > 0) {
                double regainedDbm = grid(cell).atOrAboveDbm(Math.min(restDbm[cell], wantedDbm));
                floorsDbm[cell] = clamp(cell, Math.max(presentDbm[cell], regainedDbm));
            }
        }
        return oneStepAbove(floorsDbm);
    }

    /** Each cell as far towards its goal as one step takes it. */
    double[] clipped(double[] goalDbm) {
        return partWay(goalDbm, 1);
    }

    /**
     * Every cell the same share of the way, as far as one step takes the furthest. Log load is convex in decibels, so
     * but for rounding the peak there is no higher than at the worse end.
     */
    double[] scaled(double[] goalDbm) {
        return partWay(goalDbm, Math.min(1, maxStepDb / furthestDb(goalDbm)));
    }

    boolean isOneStep(double[] goalDbm) {
        return furthestDb(goalDbm) <= maxStepDb;
    }

    /** The sum of the distances from rest. */
    double changeDb(double[] powersDbm) {
        double changeDb = 0;
        for (int cell = 0; cell < powersDbm.length; cell++) {
            changeDb += Math.abs(powersDbm[cell] - restDbm[cell]);
        }
        return changeDb;
    }

    private Network oneStepAbove(double[] floorsDbm) {
        List<Cell> cells = new ArrayList<>();
        for (int cell = 0; cell < presentDbm.length; cell++) {
            cells.add(limited(
                    cell, presentDbm[cell], stepTowards(cell, floorsDbm[cell]), stepTowards(cell, highestDbm[cell])));
        }
        return network.withCells(cells);
    }

    private double furthestDb(double[] goalDbm) {
        double furthestDb = 0;
        for (int cell = 0; cell < goalDbm.length; cell++) {
            furthestDb = Math.max(furthestDb, Math.abs(goalDbm[cell] - presentDbm[cell]));
        }
        return furthestDb;
    }

    private double[] partWay(double[] goalDbm, double share) {
        double[] powersDbm = presentDbm.clone();
        for (int cell = 0; cell < powersDbm.length; cell++) {
            double wantedDbm = goalDbm[cell] + (1 - share) * (presentDbm[cell] - goalDbm[cell]);
            double nextDbm = stepTowards(cell, clamp(cell, grid(cell).nearestDbm(wantedDbm)));
            if (Math.abs(nextDbm - presentDbm[cell]) >= LEAST_CHANGE_DB || nextDbm == restDbm[cell]) {
                powersDbm[cell] = nextDbm;
            }
        }
        return powersDbm;
    }

    /** The allowed power nearest to an allowed goal that one step reaches; the present one if there is none. */
    private double stepTowards(int cell, double goalDbm) {
        double fromDbm = presentDbm[cell];
        if (Math.abs(goalDbm - fromDbm) <= maxStepDb && Double.isFinite(goalDbm)) {
            return goalDbm;
        }
        return goalDbm < fromDbm
                ? Math.min(fromDbm, grid(cell).atOrAboveDbm(fromDbm - maxStepDb))
                : Math.max(fromDbm, grid(cell).atOrBelowDbm(fromDbm + maxStepDb));
    }

    private double clamp(int cell, double powerDbm) {
        return Math.max(lowestDbm[cell], Math.min(highestDbm[cell], powerDbm));
    }

    private PowerGrid grid(int cell) {
        return PowerGrid.of(network.cell(cell));
    }

    private Cell limited(int cell, double powerDbm, double lowDbm, double highDbm) {
        Cell.Builder builder = network.cell(cell).toBuilder()
                .powerDbm(powerDbm)
                .minPowerDbm(lowDbm)
                .maxPowerDbm(highDbm);
        return (lowDbm == highDbm ? builder.stepDb(0).allowedPowersDbm(List.of()) : builder).build();
    }
}
