package dev.plateau.solver.planning;

import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.LoadCost;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.method.Goal;
import dev.plateau.solver.method.Loads;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** The loads that the model predicts for some settings, after any handovers, in each period that is planned for. Immutable. */
public final class Forecast {
    /** A cell counts as congested above this load, where its users get a fifth of the speed of an empty cell. */
    public static final double CONGESTED_LOAD = 0.8;

    /** A busy period counts as worse once its peak has risen by more than this, which is about a counter's noise. */
    private static final double WORSE_BY = 0.02;

    private final Model model;
    private final Settings settings;
    private final double[][] loads;
    private final int[] worstPeriods;
    private final ToDoubleBiFunction<Demand.Period, Integer> servedKbps;

    Forecast(Model model, Settings settings, double[][] loads, ToDoubleBiFunction<Demand.Period, Integer> servedKbps) {
        this.model = model;
        this.settings = settings;
        this.loads = loads;
        this.servedKbps = servedKbps;
        worstPeriods = Loads.worstRows(loads);
    }

    public Settings settings() {
        return settings;
    }

    public int periodCount() {
        return loads.length;
    }

    /** Empty when the planner was given no periods. */
    public Optional<OffsetDateTime> start(int period) {
        return model.start(period(period));
    }

    public double load(int period, int cell) {
        return loads[period][cell];
    }

    /** The traffic that a cell is asked for, after handovers; NaN for one that is known only by its load. */
    public double trafficKbps(int period, int cell) {
        return servedKbps.applyAsDouble(period(period), cell);
    }

    /** The period in which a cell is busiest. */
    public int worstPeriod(int cell) {
        return worstPeriods[cell];
    }

    /** Each cell's load in its worst period. */
    public double[] highestLoads() {
        double[] highest = new double[worstPeriods.length];
        Arrays.setAll(highest, cell -> loads[worstPeriods[cell]][cell]);
        return highest;
    }

    /** The highest load of any cell in any period. */
    public double peak() {
        return Vectors.maxAbs(highestLoads());
    }

    public double peak(int period) {
        return Vectors.maxAbs(loads[period]);
    }

    public boolean isFinite() {
        return Double.isFinite(peak());
    }

    /** The number of cell-periods above {@link #CONGESTED_LOAD}. */
    public int congested() {
        return (int) Arrays.stream(loads)
                .flatMapToDouble(Arrays::stream)
                .filter(load -> load > CONGESTED_LOAD)
                .count();
    }

    /** Users' mean throughput: all traffic over the mean number of active flows. NaN when there is no traffic. */
    public double throughputKbps() {
        LoadCost activeFlows = new Cost.ActiveFlows();
        double trafficKbps = 0;
        double flows = 0;
        for (int period = 0; period < loads.length; period++) {
            double[] known = period(period).trafficKbps();
            for (int cell = 0; cell < known.length; cell++) {
                if (!Double.isNaN(known[cell])) {
                    trafficKbps += known[cell];
                    flows += activeFlows.of(cell, period, loads[period][cell]);
                }
            }
        }
        return trafficKbps / flows;
    }

    /** The power that all cells radiate together, in the mean over periods. */
    public double radiatedMw() {
        Network network = model.demand.network();
        double[] dataDbm = network.cells().stream().mapToDouble(Cell::powerDbm).toArray();
        for (Lever lever : settings.levers()) {
            Vectors.addScaled(dataDbm, lever.effect().dataDb(), settings.changes(lever, network));
        }

        double sum = 0;
        for (int cell = 0; cell < worstPeriods.length; cell++) {
            double powerMw = model.rule.isOffAir(cell) ? 0 : Decibels.toLinear(dataDbm[cell]);
            for (int period = 0; period < loads.length; period++) {
                sum += (settings.sleepSlots(cell) >>> period(period).slot() & 1) != 0
                        ? 0
                        : powerMw * network.rateCurve().activity(loads[period][cell]);
            }
        }
        return sum / loads.length;
    }

    /** The periods whose peak is congested, and clearly higher than in another forecast of the same planner. */
    public List<Integer> worsenedSince(Forecast before) {
        return IntStream.range(0, loads.length)
                .filter(period -> peak(period) > Math.max(CONGESTED_LOAD, before.peak(period) + WORSE_BY))
                .boxed()
                .toList();
    }

    double sum(LoadCost terms) {
        return Goal.total(model.demand.periods(), terms, loads);
    }

    /** The table itself, which must not be changed. */
    double[][] loads() {
        return loads;
    }

    private Demand.Period period(int period) {
        return model.demand.periods().get(period);
    }
}
