package dev.plateau.model;

import java.util.List;

/** The powers that a cell may take: a range, steps from its present power, or a list, always within its limits. */
public final class PowerGrid {
    /** A power this close to an allowed one counts as that one, so that rounding noise never costs a step. */
    private static final double SLACK_DB = 1e-7;

    private final Cell cell;

    private PowerGrid(Cell cell) {
        this.cell = cell;
    }

    public static PowerGrid of(Cell cell) {
        return new PowerGrid(cell);
    }

    /** Whether every power between the limits is allowed. */
    public boolean isContinuous() {
        return cell.stepDb() == 0 && cell.allowedPowersDbm().isEmpty();
    }

    /** The lowest allowed power; negative infinity when there is no floor. */
    public double lowestDbm() {
        return atOrAboveDbm(cell.minPowerDbm());
    }

    public double highestDbm() {
        return atOrBelowDbm(cell.maxPowerDbm());
    }

    /** The lowest allowed power that is not under the given one; positive infinity when there is none. */
    public double atOrAboveDbm(double powerDbm) {
        double found = round(Math.max(powerDbm, cell.minPowerDbm()), 1);
        return found <= cell.maxPowerDbm() + SLACK_DB ? found : Double.POSITIVE_INFINITY;
    }

    /** The highest allowed power that is not over the given one; negative infinity when there is none. */
    public double atOrBelowDbm(double powerDbm) {
        double found = round(Math.min(powerDbm, cell.maxPowerDbm()), -1);
        return found >= cell.minPowerDbm() - SLACK_DB ? found : Double.NEGATIVE_INFINITY;
    }

    /** The allowed power closest to the given one; the higher on a tie. */
    public double nearestDbm(double powerDbm) {
        double above = atOrAboveDbm(powerDbm);
        double below = atOrBelowDbm(powerDbm);
        return above - powerDbm <= powerDbm - below ? above : below;
    }

    boolean isEmpty() {
        return highestDbm() == Double.NEGATIVE_INFINITY;
    }

    /** Rounds up (direction 1) or down (-1) to the list or the step, ignoring the limits. */
    private double round(double powerDbm, int direction) {
        List<Double> allowed = cell.allowedPowersDbm();
        if (!allowed.isEmpty()) {
            for (int n = 0; n < allowed.size(); n++) {
                double candidate = allowed.get(direction > 0 ? n : allowed.size() - 1 - n);
                if (direction * (candidate - powerDbm) >= -SLACK_DB) {
                    return candidate;
                }
            }
            return direction * Double.POSITIVE_INFINITY;
        }
        if (cell.stepDb() == 0) {
            return powerDbm;
        }
        double steps = Math.ceil((direction * (powerDbm - cell.powerDbm()) - SLACK_DB) / cell.stepDb());
        return cell.powerDbm() + direction * steps * cell.stepDb();
    }
}
