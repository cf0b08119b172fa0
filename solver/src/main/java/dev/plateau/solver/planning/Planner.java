package dev.plateau.solver.planning;

import dev.plateau.model.Cell;
import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.model.PowerGrid;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.calibration.Calibration;
import dev.plateau.solver.Objective;
import dev.plateau.solver.Solution;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.Solver;
import dev.plateau.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plans for a measured network, and answers questions about it. Immutable.
 *
 * <pre>{@code
 * Planner planner = Planner.of(network, PlanOptions.builder().minRsrpDbm(-110).build());
 * Plan plan = planner.plan(SolveOptions.builder().objective(Objective.LEAST_CHANGE).build());
 * double edgeRsrpDbm = planner.coverage(plan.powersDbm()).rsrpAfterDbm().percentile(5);
 * }</pre>
 */
public final class Planner {
    private static final double LEAST_GAIN_FORGONE = 0.003;

    /** A cell at its ceiling is a bottleneck when its load is this close to the highest among such cells. */
    private static final double BOTTLENECK_BAND = 0.995;

    private final Network network;
    private final PlanOptions options;
    private final @Nullable Calibration calibration;

    private Planner(Network network, PlanOptions options, @Nullable Calibration calibration) {
        this.network = network;
        this.options = options;
        this.calibration = calibration;
    }

    /** Calibrates the network if any cell carries a measured load, scales its demand, and sets its coverage floors. */
    public static Planner of(Network measured, PlanOptions options) {
        Network model = options.referenceSignalShare.isPresent()
                ? measured.withReferenceSignalShare(options.referenceSignalShare.getAsDouble())
                : measured;
        Calibration calibration = null;
        if (options.calibrate
                && model.cells().stream().anyMatch(cell -> cell.measuredLoad().isPresent())) {
            calibration = Calibration.of(model);
            model = calibration.network();
        }
        model = grown(model, options.demandScale);
        if (options.minRsrpDbm.isPresent()) {
            double minRsrpDbm = options.minRsrpDbm.getAsDouble();
            double[] floorsDbm = measured.powersDbm();
            Arrays.setAll(floorsDbm, cell -> Limits.coverageFloorDbm(measured, cell, floorsDbm[cell], minRsrpDbm, 0));
            model = Limits.withFloors(model, floorsDbm);
        }
        return new Planner(model, options, calibration);
    }

    /** The model that plans are made on. */
    public Network network() {
        return network;
    }

    public Optional<Calibration> calibration() {
        return Optional.ofNullable(calibration);
    }

    /** The loads at these powers, after any handovers; empty when they are not finite. */
    public Optional<double[]> loadsAt(double[] powersDbm) {
        return handovers(network).loads(powersDbm);
    }

    public Plan plan(SolveOptions solve) {
        if (options.borders == Borders.FIXED) {
            return new Plan(network, solve, Solver.solve(network, solve), null);
        }
        Solution fixed = Solver.solve(network, lowestPeak(solve));
        return fixed.status() == Status.INFEASIBLE
                ? new Plan(network, solve, fixed, null)
                : borderPlanner(solve).plan(fixed);
    }

    /** Where loads are not finite, SINR is that with every cell full. */
    public Coverage coverage(double[] powersDbm) {
        double[] full = Vectors.filled(network.cellCount(), 1);
        return new Coverage(
                handovers(network),
                loadsAt(network.powersDbm()).orElse(full),
                powersDbm,
                loadsAt(powersDbm).orElse(full));
    }

    /** With borders that follow, the optimised headroom is that of one plan, made for the traffic that fills the network. */
    public Headroom headroom(SolveOptions solve) {
        double present = headroomAt(network.powersDbm(), 1);
        if (Double.isInfinite(present) || present == 0) {
            return new Headroom(present, present);
        }
        SolveOptions lowestPeak = lowestPeak(solve);
        if (options.borders == Borders.FOLLOW) {
            Plan plan = new Planner(grown(network, present), options, calibration).plan(lowestPeak);
            return new Headroom(present, headroomAt(plan.powersDbm(), present));
        }
        return new Headroom(
                present,
                Headroom.scaleAtFullLoad(
                        scale -> Solver.solve(grown(network, scale), lowestPeak).peak(), present));
    }

    /** The cells that power cannot help, busiest first. Unless the plan has the lowest peak, this takes a solve. */
    public List<Bottleneck> bottlenecks(Plan plan) {
        Plan lowest = plan.options().objective() == Objective.PEAK ? plan : plan(lowestPeak(plan.options()));
        double[] powersDbm = lowest.powersDbm();
        double[] loads = lowest.loads();
        double[] ceilingsDbm = network.powersDbm();
        for (int cell = 0; cell < ceilingsDbm.length; cell++) {
            if (network.demandKbps(cell) > 0) {
                ceilingsDbm[cell] = PowerGrid.of(network.cell(cell)).highestDbm();
            }
        }
        double[] alone = LoadModel.of(network).loadMap(new double[loads.length], ceilingsDbm);
        int[] stuck = IntStream.range(0, loads.length)
                .filter(cell -> loads[cell] > 0 && Double.isFinite(loads[cell]))
                .filter(cell -> powersDbm[cell] >= ceilingsDbm[cell] - Solution.CHANGED_FROM_DB || alone[cell] > 1)
                .toArray();
        double highest =
                Arrays.stream(stuck).mapToDouble(cell -> loads[cell]).max().orElse(0);
        return Arrays.stream(stuck)
                .filter(cell -> loads[cell] >= Math.min(1, BOTTLENECK_BAND * highest))
                .mapToObj(cell -> new Bottleneck(cell, loads[cell], alone[cell]))
                .sorted(Comparator.comparingDouble(Bottleneck::load).reversed())
                .toList();
    }

    /** Up to this many points from no change to nearly the lowest peak, one solve each; none when loads are not finite. */
    public List<TradeOff> tradeOff(SolveOptions solve, int points) {
        if (points < 2) {
            throw new IllegalArgumentException("a curve needs at least 2 points, not " + points);
        }
        Solution lowest = Solver.solve(network, lowestPeak(solve));
        if (lowest.status() == Status.INFEASIBLE) {
            return List.of();
        }
        if (options.borders == Borders.FOLLOW) {
            return borderPlanner(solve).tradeOff(points);
        }
        List<TradeOff> curve = new ArrayList<>(List.of(new TradeOff(lowest.peakBefore(), 0, 0)));
        double gain = lowest.peakBefore() - lowest.peak();
        for (int point = 1; point < points && gain > solve.tolerance() * lowest.peak(); point++) {
            // The last of the gain costs most of the change, so points crowd towards it, and stop just short.
            double target =
                    lowest.peak() + gain * Math.max(LEAST_GAIN_FORGONE, Math.pow(1 - (double) point / (points - 1), 2));
            Solution least = Solver.solve(
                    network,
                    solve.toBuilder()
                            .objective(Objective.LEAST_CHANGE)
                            .targetPeak(target)
                            .warmStart(lowest)
                            .build());
            curve.add(new TradeOff(least.peak(), least.totalChangeDb(), least.cellsChanged()));
        }
        return curve;
    }

    private double headroomAt(double[] powersDbm, double guess) {
        return Headroom.scaleAtFullLoad(
                scale -> handovers(grown(network, scale))
                        .loads(powersDbm)
                        .map(Vectors::maxAbs)
                        .orElse(Double.POSITIVE_INFINITY),
                guess);
    }

    private BorderPlanner borderPlanner(SolveOptions solve) {
        Network limited = Limits.withMaxCut(network, solve.maxCutDb().orElse(Double.POSITIVE_INFINITY));
        return new BorderPlanner(handovers(limited), solve);
    }

    private Handovers handovers(Network model) {
        boolean[] movesBorders = new boolean[model.cellCount()];
        Arrays.fill(movesBorders, options.borders == Borders.FOLLOW);
        return Handovers.of(model, movesBorders, options.hysteresisDb);
    }

    private static SolveOptions lowestPeak(SolveOptions solve) {
        return solve.toBuilder().objective(Objective.PEAK).build();
    }

    /** Scales all traffic, that of cells known only by their load included. */
    private static Network grown(Network model, double scale) {
        if (scale == 1) {
            return model;
        }
        double[] standingLoads = model.standingLoads();
        List<Cell> cells = new ArrayList<>(model.cells());
        for (int cell = 0; cell < standingLoads.length; cell++) {
            if (standingLoads[cell] > 0) {
                cells.set(
                        cell,
                        cells.get(cell).toBuilder()
                                .measuredLoad(scale * standingLoads[cell])
                                .build());
            }
        }
        return model.withCells(cells).withDemandScale(scale);
    }
}
