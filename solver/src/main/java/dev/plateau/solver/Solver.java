package dev.plateau.solver;

import dev.plateau.model.Network;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.evaluation.LaneWarmUp;
import dev.plateau.model.kernel.Kernel;
import dev.plateau.model.kernel.Part;
import dev.plateau.model.kernel.VectorWarmUp;
import dev.plateau.solver.method.Budget;
import dev.plateau.solver.method.Target;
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
        budget = new Budget(options, kernel::passes);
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
        LaneWarmUp.await();
    }

    Solution run(int maxNewtonSteps) {
        WarmStart next = new WarmStart(network.powersDbm(), network.standingLoads(), loadsBefore, new HashMap<>());
        if (!findPresentLoads()) {
            return new Solution(
                    network,
                    kernel,
                    new Solution.Outcome(
                            Status.INFEASIBLE,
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
        double standingPeak = options.ignoresUnsampledCells() ? 0 : Vectors.maxAbs(network.standingLoads());
        double presentPeak = standingPeak;
        double lowestPeak = standingPeak;
        for (PartSolver solver : solvers) {
            presentPeak = Math.max(presentPeak, solver.start.peak());
            lowestPeak = Math.max(lowestPeak, solver.lowest.peak());
        }
        boolean leastChange = options.objective() == Objective.LEAST_CHANGE;
        Target target = Target.of(options, presentPeak, lowestPeak);

        double[] powersDbm = network.powersDbm();
        double[] loads = network.standingLoads();
        double lowerBound = standingPeak;
        double peak = standingPeak;
        Status status = Status.OPTIMAL;
        for (PartSolver solver : solvers) {
            PartPlan plan = leastChange ? solver.leastChange(target.aim()) : solver.lowest;
            write(solver.problem, plan, powersDbm, loads);
            lowerBound = Math.max(lowerBound, solver.lowest.lowerBound());
            peak = Math.max(peak, plan.peak());
            status = Target.graver(status, plan.status());
        }
        OptionalDouble targetPeak = leastChange ? OptionalDouble.of(target.peak()) : options.targetPeak();
        return new Solution.Outcome(
                status,
                Target.statusOf(options, status, peak),
                powersDbm,
                loads,
                Math.min(lowerBound, peak),
                targetPeak,
                next);
    }

    private static void write(Problem problem, PartPlan plan, double[] powersDbm, double[] loads) {
        for (int place = 0; place < problem.size; place++) {
            powersDbm[problem.part.cell(place)] = problem.powerDbm(place, plan.changes()[place]);
        }
        problem.part.scatter(plan.loads(), loads);
    }
}
