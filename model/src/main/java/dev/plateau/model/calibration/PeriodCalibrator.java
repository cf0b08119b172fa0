package dev.plateau.model.calibration;

import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.RateCurve;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.HandoverRule;
import dev.plateau.model.evaluation.PeriodDemand;
import dev.plateau.model.evaluation.Thinning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Calibrates to the loads of many periods. The mean of the busier half is fitted as one period is. How load per bit grows
 * from quiet hours to busy ones then gives the top rate and the idle share. Each cell gets one factor for all periods, and a factor on each
 * period's demand takes the rest.
 */
final class PeriodCalibrator {
    /** The SINRs tried for the start of the top rate. Real modulations end between these. */
    private static final double[] TOP_SINRS_DB = {30, 26, 22, 18};

    /** Enough periods to see how load per bit grows. */
    private static final int PERIODS_FOR_THE_CURVE = 32;

    /** Loads that were not measured settle to this, which is finer than counters are. */
    private static final double SETTLED = 1e-3;

    private static final int MOST_SETTLING_PASSES = 30;

    private final Periods periods;
    private final CalibrationOptions options;
    private final Calibration busy;
    private final Evaluator evaluator;
    private Demand demand;
    private IdleShares idleShares;

    /** By period and cell, once it has run. */
    private final BitSet unexplained = new BitSet();

    PeriodCalibrator(Network measured, Periods periods, CalibrationOptions options) {
        this.periods = periods;
        this.options = options;
        busy = new Calibrator(busyMean(measured), options).run();
        idleShares = busy.idleShares();
        demand = PeriodDemand.of(busy.demand(), periods, options::isFull);
        evaluator = new Evaluator(demand, HandoverRule.fixed(measured), options.threads);
    }

    Calibration run() {
        demand = demand.withNetwork(demand.network().withRateCurve(bestCurve()));
        double[][] loads = table(demand, (period, cell) -> Math.max(0, reading(period, cell)));
        double[][] mapped = evaluator.over(demand).map(loads);
        int[] open = IntStream.range(0, loads.length)
                .filter(row -> isOpen(demand.periods().get(row)))
                .toArray();
        return anchor(loads, mapped, open.length == 0 ? factors(demand, mapped) : settled(open, loads, mapped));
    }

    /** Settles the loads of these rows, maps them again, and returns the cells' factors. */
    private double[] settled(int[] rows, double[][] loads, double[][] mapped) {
        Evaluator model = evaluator.over(demand.withPeriods(
                Arrays.stream(rows).mapToObj(demand.periods()::get).toList()));
        for (int pass = 1; ; pass++) {
            double[] factors = factors(demand, mapped);
            double moved = settle(loads, mapped, factors);
            double[][] again =
                    model.map(Arrays.stream(rows).mapToObj(row -> loads[row]).toArray(double[][]::new));
            IntStream.range(0, rows.length).forEach(place -> mapped[rows[place]] = again[place]);
            if (moved <= SETTLED || pass == MOST_SETTLING_PASSES) {
                return factors;
            }
        }
    }

    /** Whether a reading was full although the cell's traffic in that period gives a far lower load. */
    boolean isUnexplained(int period, int cell) {
        return unexplained.get(period * periods.cellCount() + cell);
    }

    /** The network in the mean of the busier half of the periods. A cell's full periods count only if it has no other. */
    private Network busyMean(Network measured) {
        int[] busiestFirst = IntStream.range(0, periods.count())
                .mapToObj(period -> new double[] {
                    period,
                    IntStream.range(0, periods.cellCount())
                            .mapToDouble(cell -> periods.measuredLoad(period, cell))
                            .filter(load -> load > 0)
                            .sum()
                })
                .sorted(Comparator.comparingDouble(entry -> -entry[1]))
                .mapToInt(entry -> (int) entry[0])
                .toArray();
        List<Cell> cells = new ArrayList<>();
        for (int cell = 0; cell < measured.cellCount(); cell++) {
            cells.add(busyMean(measured.cell(cell), cell, busiestFirst));
        }
        return measured.withCells(cells);
    }

    private Cell busyMean(Cell cell, int index, int[] busiestFirst) {
        int[] read = Arrays.stream(busiestFirst)
                .filter(period -> periods.measuredLoad(period, index) > 0)
                .toArray();
        int[] counted = Arrays.stream(read)
                .filter(period ->
                        periods.trafficKbps(period, index) > 0 && !options.isFull(periods.measuredLoad(period, index)))
                .toArray();
        int[] usable = counted.length > 0 ? counted : read.length > 0 ? read : busiestFirst;
        int[] half = Arrays.copyOf(usable, (usable.length + 1) / 2);
        Cell.Builder mean = cell.toBuilder().withoutMeasuredLoad();
        Arrays.stream(half)
                .mapToDouble(period -> periods.measuredLoad(period, index))
                .filter(load -> load > 0)
                .average()
                .ifPresent(mean::measuredLoad);
        Arrays.stream(half)
                .mapToDouble(period -> periods.trafficKbps(period, index))
                .filter(kbps -> kbps > 0)
                .average()
                .ifPresent(mean::trafficKbps);
        return mean.build();
    }

    /** A top rate and an idle share both flatten how load per bit grows, so each share is tried with its own best rate. */
    private RateCurve bestCurve() {
        int stride = (demand.periodCount() + PERIODS_FOR_THE_CURVE - 1) / PERIODS_FOR_THE_CURVE | 1;
        Demand few = demand.withPeriods(IntStream.range(0, demand.periodCount())
                .filter(row -> row % stride == 0)
                .mapToObj(demand.periods()::get)
                .toList());
        double[][] loads =
                table(few, (period, cell) -> reading(period, cell) >= 0 ? reading(period, cell) : busy.loadOf(cell));
        RateCurve given = demand.network().rateCurve();
        double[] tops = Double.isFinite(given.topBitsPerHz())
                ? new double[] {given.topBitsPerHz()}
                : DoubleStream.concat(
                                DoubleStream.of(given.topBitsPerHz()),
                                Arrays.stream(TOP_SINRS_DB).map(sinrDb -> given.bitsPerHz(Decibels.toLinear(sinrDb))))
                        .toArray();
        Evaluator sampled = evaluator.over(few).thinned(busy.loads(), Thinning.USUAL);
        Map<RateCurve, Double> misfits = new HashMap<>();
        ToDoubleFunction<RateCurve> misfit = curve -> misfits.computeIfAbsent(
                curve,
                tried -> misfit(sampled.over(few.withNetwork(few.network().withRateCurve(tried))), loads));
        DoubleFunction<RateCurve> best = share -> Arrays.stream(tops)
                .mapToObj(given.withIdleShare(share)::withTopBitsPerHz)
                .min(Comparator.comparingDouble(misfit))
                .orElseThrow();
        if (options.fitsIdleShare) {
            idleShares = IdleShares.fit(
                    share -> misfit.applyAsDouble(best.apply(share)),
                    Calibrator.LOAD_RESOLUTION * Calibrator.LOAD_RESOLUTION);
        }
        return best.apply(idleShares.lowest());
    }

    /** The mean squared error that is left once each cell has its factor. */
    private double misfit(Evaluator model, double[][] loads) {
        Demand trial = model.demand();
        double[][] mapped = model.map(loads);
        double[] factors = factors(trial, mapped);
        double squares = 0;
        for (int row = 0; row < loads.length; row++) {
            for (int cell = 0; cell < factors.length; cell++) {
                double error = isExact(trial.periods().get(row), cell)
                        ? factors[cell] * mapped[row][cell] - loads[row][cell]
                        : 0;
                squares += error * error;
            }
        }
        return squares / loads.length / factors.length;
    }

    /** For each cell, its measured loads over the model's, in the periods where the counter is exact. */
    private double[] factors(Demand over, double[][] mapped) {
        double[] measured = new double[periods.cellCount()];
        double[] modelled = new double[measured.length];
        for (int row = 0; row < mapped.length; row++) {
            Demand.Period period = over.periods().get(row);
            for (int cell = 0; cell < measured.length; cell++) {
                if (isExact(period, cell)) {
                    measured[cell] += reading(period, cell);
                    modelled[cell] += mapped[row][cell];
                }
            }
        }
        Arrays.setAll(measured, cell -> modelled[cell] > 0 ? measured[cell] / modelled[cell] : 1);
        return measured;
    }

    /** Moves the loads that were not measured, or only bounded, towards their fixed point. Returns the largest move. */
    private double settle(double[][] loads, double[][] mapped, double[] factors) {
        double largest = 0;
        for (int row = 0; row < loads.length; row++) {
            Demand.Period period = demand.periods().get(row);
            for (int cell = 0; cell < factors.length; cell++) {
                double reading = reading(period, cell);
                if (reading < 0 || (options.isFull(reading) && mapped[row][cell] > 0)) {
                    double load = Math.max(
                            reading, Math.min(Calibrator.MOST_FULL_RADIATION, factors[cell] * mapped[row][cell]));
                    largest = Math.max(largest, Math.abs(load - loads[row][cell]));
                    loads[row][cell] = load;
                }
            }
        }
        return largest;
    }

    /** Scales each period's demand so that its loads are a fixed point of the model. */
    private Calibration anchor(double[][] loads, double[][] mapped, double[] factors) {
        List<Demand.Period> anchored = new ArrayList<>();
        DoubleSummaryStatistics squaredErrors = new DoubleSummaryStatistics();
        double[][] byPeriod = new double[periods.count()][];
        Set<Integer> neverExplained = Set.copyOf(Screening.unexplained(busy));
        for (int row = 0; row < loads.length; row++) {
            Demand.Period period = demand.periods().get(row);
            byPeriod[period.number()] = loads[row];
            double[] corrections = factors.clone();
            for (int cell = 0; cell < corrections.length; cell++) {
                if (reading(period, cell) > 0 && mapped[row][cell] > 0) {
                    corrections[cell] = loads[row][cell] / mapped[row][cell];
                }
                if (options.isFull(reading(period, cell))
                        && (neverExplained.contains(cell)
                                || (periods.trafficKbps(period.number(), cell) > 0
                                        && corrections[cell] > Screening.MOST_UNEXPLAINED * factors[cell]))) {
                    unexplained.set(period.number() * corrections.length + cell);
                }
                if (isExact(period, cell) && periods.trafficKbps(period.number(), cell) > 0) {
                    squaredErrors.accept(Math.pow(factors[cell] * mapped[row][cell] - loads[row][cell], 2));
                }
            }
            anchored.add(period.withScales(Vectors.product(period.scales(), corrections)));
        }
        return busy.over(
                demand.withPeriods(anchored),
                byPeriod,
                squaredErrors.getCount() == 0
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(Math.sqrt(squaredErrors.getAverage())),
                idleShares);
    }

    /** The measured load, or the standing load of a cell that asks for nothing; -1 where the model must supply it. */
    private double reading(Demand.Period period, int cell) {
        if (period.scales()[cell] == 0) {
            return period.standingLoads()[cell];
        }
        double load = periods.measuredLoad(period.number(), cell);
        return load > 0 ? load : -1;
    }

    /** Whether the model must supply some load, as its counter gave none or was full. */
    private boolean isOpen(Demand.Period period) {
        return IntStream.range(0, periods.cellCount())
                .mapToDouble(cell -> reading(period, cell))
                .anyMatch(reading -> reading < 0 || options.isFull(reading));
    }

    private boolean isExact(Demand.Period period, int cell) {
        return period.scales()[cell] > 0 && reading(period, cell) > 0 && !options.isFull(reading(period, cell));
    }

    private static double[][] table(Demand over, Entry entry) {
        double[][] table = new double[over.periodCount()][over.network().cellCount()];
        for (int row = 0; row < table.length; row++) {
            Demand.Period period = over.periods().get(row);
            Arrays.setAll(table[row], cell -> entry.of(period, cell));
        }
        return table;
    }

    @FunctionalInterface
    private interface Entry {
        double of(Demand.Period period, int cell);
    }
}
