package dev.plateau.solver;

import dev.plateau.model.Network;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.kernel.Kernel;
import dev.plateau.model.kernel.Part;
import dev.plateau.model.kernel.VectorWarmUp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Finds the powers that minimise the busiest cell's load, or that reach a target peak with the least change.
 *
 * <pre>{@code
 * Network network = Network.builder(List.of(
 *                 Cell.builder("Station", 100, 180, 46).build(),
 *                 Cell.builder("Park", 100, 180, 46).build()))
 *         .addSample(25_000, new int[] {0, 1}, new double[] {-103, -106})
 *         .addSample(30_000, new int[] {1, 0}, new double[] {-93, -112})
 *         .build();
 * Solution solution = Solver.solve(network);
 * }</pre>
 *
 * <p>Each connected component of the interference graph reaches its own lowest peak. A solve reports trouble in its
 * {@link Status} and does not throw. Any number of solves may run at once.
 */
public final class Solver {
    /** The default target of least change gives up this share of the possible gain. */
    private static final double GAIN_FORGONE = 0.1;

    /**
     * A target out of reach is replaced by one this many tolerances above the lowest peak. Only one plan has exactly that
     * peak, and it cuts every cell, however far from the congestion.
     */
    private static final double TOLERANCES_OF_MARGIN = 5;

    private final Network network;
    private final SolveOptions options;
    private final Kernel kernel;
    private final Budget budget;
    private final List<Problem> problems = new ArrayList<>();
    private final double[] loadsBefore;

    Solver(Network network, SolveOptions options) {
        WarmStart warmStart = options.warmStart();
        if (warmStart != null && warmStart.loads().length != network.cellCount()) {
            throw new IllegalArgumentException("the warm start has " + warmStart.loads().length
                    + " cells, but the network has " + network.cellCount());
        }
        this.network = network;
        this.options = options;
        loadsBefore = network.standingLoads();
        kernel = network.kernel(network.powersDbm(), loadsBefore, options.threads());
        budget = new Budget(options, kernel);
        for (Part part : kernel.parts()) {
            problems.add(new Problem(network, part, options));
        }
    }

    /** Finds the lowest peak, with default options. */
    public static Solution solve(Network network) {
        return solve(network, SolveOptions.defaults());
    }

    public static Solution solve(Network network, SolveOptions options) {
        return new Solver(network, options).run(PeakNewton.MAX_STEPS);
    }

    /**
     * Waits, for about a second, until solves run at full speed. Without it, the first large solves use scalar code, and
     * vector code takes over once it has been compiled in the background. The results are the same either way.
     */
    public static void warmUp() {
        VectorWarmUp.await();
    }

    Solution run(int maxNewtonSteps) {
        WarmStart next = new WarmStart(network.powersDbm(), network.standingLoads(), loadsBefore, new HashMap<>());
        if (!findPresentLoads()) {
            return new Solution(
                    network,
                    kernel,
                    new Solution.Outcome(
                            Status.INFEASIBLE,
                            network.powersDbm(),
                            loadsBefore,
                            Double.POSITIVE_INFINITY,
                            options.targetPeak(),
                            next));
        }
        List<PartSolver> solvers = new ArrayList<>();
        for (Problem problem : problems) {
            PartSolver solver =
                    new PartSolver(problem, problem.part.gather(loadsBefore), options, budget, maxNewtonSteps);
            solvers.add(solver);
            write(problem, solver.relaxed, next.powersDbm(), next.loads());
            next.tangents().put(problem.part.cell(0), solver.tangents);
        }
        return new Solution(network, kernel, choosePlans(solvers, next));
    }

    /** Returns whether they are all finite. */
    private boolean findPresentLoads() {
        boolean finite = true;
        for (Problem problem : problems) {
            double[] loads = PartSolver.presentLoads(problem, options.warmStart());
            finite &= loads != null;
            problem.part.scatter(
                    loads == null ? Vectors.filled(problem.size, Double.POSITIVE_INFINITY) : loads, loadsBefore);
        }
        return finite;
    }

    private Solution.Outcome choosePlans(List<PartSolver> solvers, WarmStart next) {
        double presentPeak = 0;
        double lowestPeak = 0;
        for (PartSolver solver : solvers) {
            presentPeak = Math.max(presentPeak, solver.start.peak());
            lowestPeak = Math.max(lowestPeak, solver.lowest.peak());
        }
        boolean leastChange = options.objective() == Objective.LEAST_CHANGE;
        double goal = options.targetPeak().orElse(lowestPeak + GAIN_FORGONE * (presentPeak - lowestPeak));
        double aim = goal * (1 + options.tolerance()) < lowestPeak
                ? lowestPeak * (1 + TOLERANCES_OF_MARGIN * options.tolerance())
                : Math.max(goal, lowestPeak);

        double[] powersDbm = network.powersDbm();
        double[] loads = network.standingLoads();
        double lowerBound = Vectors.maxAbs(loads);
        Status status = Status.OPTIMAL;
        for (PartSolver solver : solvers) {
            Plan plan = leastChange ? solver.leastChange(aim) : solver.lowest;
            write(solver.problem, plan, powersDbm, loads);
            lowerBound = Math.max(lowerBound, solver.lowest.lowerBound());
            status = graver(status, plan.status());
        }
        double peak = Vectors.maxAbs(loads);
        if (options.targetPeak().isPresent() && peak > goal * (1 + options.tolerance())) {
            status = graver(status, Status.TARGET_UNREACHABLE);
        }
        if (peak > 1 + options.tolerance()) {
            status = graver(status, Status.OVERLOADED);
        }
        OptionalDouble targetPeak = leastChange ? OptionalDouble.of(goal) : options.targetPeak();
        return new Solution.Outcome(status, powersDbm, loads, Math.min(lowerBound, peak), targetPeak, next);
    }

    private static Status graver(Status one, Status other) {
        return one.compareTo(other) >= 0 ? one : other;
    }

    private static void write(Problem problem, Plan plan, double[] powersDbm, double[] loads) {
        for (int place = 0; place < problem.size; place++) {
            powersDbm[problem.part.cell(place)] = problem.powerDbm(place, plan.changes()[place]);
        }
        problem.part.scatter(plan.loads(), loads);
    }
}
