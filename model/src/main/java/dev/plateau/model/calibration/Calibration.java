package dev.plateau.model.calibration;

import dev.plateau.model.Network;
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
    private final Network network;
    private final double[] loads;
    private final double linkEfficiency;
    private final List<CellFit> cells;

    Calibration(Network network, double[] loads, double linkEfficiency, List<CellFit> cells) {
        this.network = network;
        this.loads = loads;
        this.linkEfficiency = linkEfficiency;
        this.cells = List.copyOf(cells);
    }

    /** Fits the network at its present powers, allowing for its {@link Network#referenceSignalShare}. */
    public static Calibration of(Network measured) {
        return new Calibrator(measured, OptionalDouble.empty()).run();
    }

    /** The same for a link efficiency that is known, as it can be from loads measured at several powers. */
    public static Calibration of(Network measured, double linkEfficiency) {
        if (!(linkEfficiency > 0 && Double.isFinite(linkEfficiency))) {
            throw new IllegalArgumentException("the link efficiency must be above 0, not " + linkEfficiency);
        }
        return new Calibrator(measured, OptionalDouble.of(linkEfficiency)).run();
    }

    /** The calibrated model. */
    public Network network() {
        return network;
    }

    /** The calibrated model's loads at the present powers. */
    public double[] loads() {
        return loads.clone();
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

    private double rmsErrorOf(ToDoubleFunction<CellFit> load) {
        return Math.sqrt(cells.stream()
                .filter(fit -> fit.basis() == CellFit.Basis.FITTED)
                .mapToDouble(fit -> load.applyAsDouble(fit) - fit.measuredLoad().orElseThrow())
                .map(error -> error * error)
                .average()
                .orElse(0));
    }
}
