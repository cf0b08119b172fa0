package dev.plateau.solver.method;

import dev.plateau.model.LoadCost;
import dev.plateau.model.evaluation.Demand;
import java.util.List;

/**
 * The highest load, over what it was at first. Its smooth stand-in is Σ (load / level)^n, whose exponent n doubles with
 * each round. A load that no sample explains counts only once users hand over to its cell.
 */
public final class PeakGoal implements Goal {
    /** Loads within a tenth of the peak count at first, so that early steps help a whole hot spot. */
    private static final int FIRST_DOUBLINGS = 3;

    /** A trial's cost goes on along a straight line from e to this power, so that single precision holds its slope. */
    private static final double STEEPEST = 20;

    /** Single precision blurs a load by less than this share. */
    private static final double ROUNDING = 1e-5;

    private final List<Demand.Period> periods;
    private final double[][] standingByNumber;
    private final int lastDoublings;
    private final double firstPeak;
    private int doublings = FIRST_DOUBLINGS - 1;

    /** The exponent stops once loads within this share of the peak are all that count. */
    public PeakGoal(Demand demand, double[][] firstLoads, double finestShare) {
        periods = demand.periods();
        standingByNumber = new double[periods.get(periods.size() - 1).number() + 1][];
        periods.forEach(period -> standingByNumber[period.number()] = period.standingLoads());
        lastDoublings = Math.getExponent(1 / finestShare);
        firstPeak = Math.max(peakOf(periods, firstLoads), Double.MIN_NORMAL);
    }

    /** The highest load that a plan has a part in. */
    public static double peakOf(List<Demand.Period> periods, double[][] loads) {
        double peak = 0;
        for (int row = 0; row < loads.length; row++) {
            double[] standing = periods.get(row).standingLoads();
            for (int cell = 0; cell < standing.length; cell++) {
                double load = loads[row][cell];
                peak = load > peak && load > standing[cell] * (1 + ROUNDING) ? load : peak;
            }
        }
        return peak;
    }

    @Override
    public double of(double[][] loads) {
        return peakOf(periods, loads) / firstPeak;
    }

    @Override
    public LoadCost nextSum(double[][] loads) {
        doublings = Math.min(lastDoublings, doublings + 1);
        double level = Math.max(peakOf(periods, loads), Double.MIN_NORMAL);
        double sum = Goal.total(periods, new Power(level, doublings, 1), loads);
        // So scaled, it falls at first as fast as the goal does.
        return new Power(level, doublings, level / firstPeak / Math.max(1, sum) / (1 << doublings));
    }

    @Override
    public boolean isClosest() {
        return doublings == lastDoublings;
    }

    private final class Power implements LoadCost {
        private final double level;
        private final int squarings;
        private final double factor;
        private final double highestRatio;

        Power(double level, int squarings, double factor) {
            this.level = level;
            this.squarings = squarings;
            this.factor = factor;
            highestRatio = Math.exp(STEEPEST / (1 << squarings));
        }

        @Override
        public double of(int cell, int period, double load) {
            double ratio = ratio(cell, period, load);
            double beyond = Math.max(0, ratio / highestRatio - 1);
            return factor * raised(Math.min(ratio, highestRatio)) * (1 + beyond * (1 << squarings));
        }

        @Override
        public double slope(int cell, int period, double load) {
            double ratio = Math.min(ratio(cell, period, load), highestRatio);
            return ratio <= 0 ? 0 : factor * (1 << squarings) * raised(ratio) / ratio / level;
        }

        /** A standing load above the level counts as being at it, so that arrivals still cost. */
        private double ratio(int cell, int period, double load) {
            return (load - Math.max(0, standingByNumber[period][cell] - level)) / level;
        }

        private double raised(double ratio) {
            double power = ratio;
            for (int squaring = 0; squaring < squarings; squaring++) {
                // Squaring on would make subnormal numbers, which are slow.
                power = power < Float.MIN_NORMAL ? 0 : power * power;
            }
            return power;
        }
    }
}
