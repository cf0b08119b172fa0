package dev.plateau.model.calibration;

import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.evaluation.Demand;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/**
 * A network whose model reproduces its measured loads, and how each cell was fitted.
 *
 * <p>Reports name few neighbours, so they miss much of the interference. One load identifies only one term a cell:
 *
 * <ol>
 *   <li>traffic comes from the counters, where there are any;
 *   <li>all cells share the link efficiency, and how much goes unreported per unit of the weakest reported neighbour;
 *   <li>each cell's unreported interference moves from that shared guess as far as its own load is evidence for it;
 *   <li>a factor on its demand takes the rest.
 * </ol>
 *
 * <p>Unreported interference is laid on the cells likely to cause it, so it follows their powers and loads.
 */
public final class Calibration {
    private final Demand demand;
    private final double[] loads;
    private final double[][] periodLoads;
    private final double linkEfficiency;
    private final List<CellFit> cells;
    private final OptionalDouble periodRmsError;
    private final OptionalDouble fullLoad;
    private final List<Integer> stuckCells;
    private final IdleShares idleShares;

    Calibration(
            Demand demand,
            double[] loads,
            double[][] periodLoads,
            double linkEfficiency,
            List<CellFit> cells,
            OptionalDouble periodRmsError,
            OptionalDouble fullLoad,
            List<Integer> stuckCells,
            IdleShares idleShares) {
        this.demand = demand;
        this.loads = loads;
        this.periodLoads = periodLoads;
        this.linkEfficiency = linkEfficiency;
        this.cells = List.copyOf(cells);
        this.periodRmsError = periodRmsError;
        this.fullLoad = fullLoad;
        this.idleShares = idleShares;
        this.stuckCells = List.copyOf(stuckCells);
    }

    /** Fits the network at its present powers, allowing for its {@link Network#rateCurve}. */
    public static Calibration of(Network measured) {
        return of(measured, CalibrationOptions.defaults());
    }

    /** The same for a link efficiency that is known, as it can be from loads measured at several powers. */
    public static Calibration of(Network measured, double linkEfficiency) {
        return of(measured, CalibrationOptions.defaults().linkEfficiency(linkEfficiency));
    }

    public static Calibration of(Network measured, CalibrationOptions options) {
        return Screening.fit(measured, options);
    }

    /** Fits the loads of all periods together. The network, its loads and its cells' fits are those of a mean busy period. */
    public static Calibration of(Network measured, Periods periods, CalibrationOptions options) {
        return Screening.fit(measured, periods, options);
    }

    /** Whether the model can be trusted; if not, why, and what to do. */
    public FitVerdict verdict() {
        return new FitVerdict(this);
    }

    /** From this load on a counter was taken as full, if that was given or the readings showed a ceiling. */
    public OptionalDouble fullLoad() {
        return fullLoad;
    }

    /** The cells with loads that their traffic cannot explain. Those loads were taken as missing. */
    public List<Integer> stuckCells() {
        return stuckCells;
    }

    public IdleShares idleShares() {
        return idleShares;
    }

    /** The calibrated model. */
    public Network network() {
        return demand.network();
    }

    /** Internal, as the type that it returns: the calibrated demand of each period. */
    public Demand demand() {
        return demand;
    }

    /** With periods: the root mean square of modelled less measured load over them all, with one factor for each cell. */
    public OptionalDouble periodRmsError() {
        return periodRmsError;
    }

    /** The calibrated model's loads at the present powers. */
    public double[] loads() {
        return loads.clone();
    }

    /** The same in one of the measured periods; without those, {@link #loads}. */
    public double[] loadsIn(int period) {
        return periodLoads.length == 0 ? loads() : periodLoads[period].clone();
    }

    /** The share of Shannon's rate that links reach. Several layers can put it above 1. */
    public double linkEfficiency() {
        return linkEfficiency;
    }

    /** Each cell's fit, by its index. */
    public List<CellFit> cells() {
        return cells;
    }

    /** The root mean square of fitted less measured load, over the cells that were fitted. */
    public double rmsError() {
        return rmsErrorOf(CellFit::fittedLoad);
    }

    /** The same for the loads that the reports alone give. */
    public double rmsErrorBefore() {
        return rmsErrorOf(CellFit::reportedLoad);
    }

    double loadOf(int cell) {
        return loads[cell];
    }

    Calibration over(Demand periods, double[][] byPeriod, OptionalDouble rmsError, IdleShares shares) {
        return new Calibration(periods, loads, byPeriod, linkEfficiency, cells, rmsError, fullLoad, stuckCells, shares);
    }

    Calibration withStuckCells(List<Integer> stuck) {
        return new Calibration(
                demand, loads, periodLoads, linkEfficiency, cells, periodRmsError, fullLoad, stuck, idleShares);
    }

    private double rmsErrorOf(ToDoubleFunction<CellFit> load) {
        return Math.sqrt(cells.stream()
                .filter(fit -> fit.basis() == CellFit.Basis.FITTED)
                .mapToDouble(fit -> load.applyAsDouble(fit) - fit.measuredLoad().orElseThrow())
                .map(error -> error * error)
                .average()
                .orElse(0));
    }
}
