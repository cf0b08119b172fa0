package dev.plateau.solver.planning;

import dev.plateau.model.energy.EnergyModel;
import java.util.function.IntPredicate;

/**
 * Asks a plan for the sleep that saves the most energy.
 *
 * @param maxLoss the share of users' mean throughput that it may cost, against the same plan awake
 * @param maxLoad no load is raised over this, in any period
 * @param among the cells that may sleep. A sector's lowest carrier and protected cells never do
 */
public record SleepRequest(EnergyModel energy, double maxLoss, double maxLoad, IntPredicate among) {
    public static final double DEFAULT_MAX_LOSS = 0.05;

    public SleepRequest {
        if (!(maxLoss >= 0 && maxLoss < 1)) {
            throw new IllegalArgumentException(
                    "the throughput that sleep may cost must be a share from 0 to under 1, not " + maxLoss);
        }
    }

    public static SleepRequest of(EnergyModel energy) {
        return new SleepRequest(energy, DEFAULT_MAX_LOSS, Forecast.CONGESTED_LOAD, cell -> true);
    }

    public SleepRequest maxLoss(double share) {
        return new SleepRequest(energy, share, maxLoad, among);
    }

    public SleepRequest maxLoad(double load) {
        return new SleepRequest(energy, maxLoss, load, among);
    }

    public SleepRequest among(IntPredicate cells) {
        return new SleepRequest(energy, maxLoss, maxLoad, cells);
    }
}
