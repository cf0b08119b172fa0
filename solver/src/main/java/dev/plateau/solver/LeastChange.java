package dev.plateau.solver;

import dev.plateau.model.algebra.Vectors;
import dev.plateau.solver.PriceSystem.Pair;
import dev.plateau.solver.method.Budget;
import java.util.Arrays;

/**
 * Least change, ignoring step grids, by a primal-dual interior-point method. In log powers x and log loads y,
 *
 * <pre>
 * minimise Σ (raise + cut)   subject to   log f(x, y) = y,   x = raise - cut within limits,   y + slack = log target
 * </pre>
 *
 * is convex once "=" is read as "≤", so a point that meets its optimality conditions is the best. Each step costs one pass.
 *
 * <p>The exact Hessian would need every pair of links of every sample. But loads are nearly linear in the powers
 * themselves, so along the constraints what remains is the curvature of the logarithm: for each x, its own gradient.
 */
final class LeastChange {
    /** Only a guard against a search that wanders. */
    private static final int MAX_STEPS = 500;

    /** Above the unit price of change, so that the barrier leads at first and the start is well inside. */
    private static final double FIRST_WEIGHT = 3;

    /** In nepers: the size of a usual cut. */
    private static final double FIRST_MOVE = 1;

    /** Loads resist moving by this much. It bounds the condition of the price system, and leaves the optimum alone. */
    private static final double LOAD_INERTIA = 0.3;

    /** In nepers, about 9 dB. Beyond that the tangent says little. */
    private static final double LONGEST_STEP = 2;

    /** The error after a Newton step is about its square. */
    private static final double SETTLED_STRIDE = 1e-2;

    /** A cell that ends this close to its present power need not move. */
    private static final double STANDING_STILL = 1e-4;

    /** Finer than this, a single-precision pass cannot steer. */
    private static final double FINEST_TOLERANCE = 2e-6;

    private final Problem problem;
    private final Budget budget;
    private final PartPlan start;
    private final PartPlan lowest;
    private final double tolerance;
    private final double logTarget;
    private final Barrier raises;
    private final Barrier cuts;
    private final Barrier slacks;
    private final double[] prices;
    private double lastShare = 0.5;

    /** The target must be under the peak of {@code start}, and not under that of {@code lowest}. */
    LeastChange(Problem problem, Budget budget, PartPlan start, PartPlan lowest, double targetPeak) {
        this.problem = problem;
        this.budget = budget;
        this.start = start;
        this.lowest = lowest;
        tolerance = Math.max(problem.tolerance, FINEST_TOLERANCE);
        logTarget = Math.max(Math.log(targetPeak) - tolerance / 4, Math.log(lowest.peak()) + tolerance / 2);

        int size = problem.size;
        double[] headroom = problem.ceilings.clone();
        Vectors.addScaled(headroom, -1, start.changes());
        double[] depth = start.changes().clone();
        Vectors.addScaled(depth, -1, problem.floors);
        double[] slack = new double[size];
        for (int place = 0; place < size; place++) {
            slack[place] = Math.max(FIRST_MOVE, logTarget - Math.log(start.loads()[place]));
        }
        raises = new Barrier(headroom, Vectors.filled(size, FIRST_MOVE), FIRST_WEIGHT);
        cuts = new Barrier(depth, Vectors.filled(size, FIRST_MOVE), FIRST_WEIGHT);
        slacks = new Barrier(Vectors.filled(size, Double.POSITIVE_INFINITY), slack, FIRST_WEIGHT);
        prices = new double[size];
    }

    PartPlan solve() {
        int fineSteps = 0;
        for (int steps = 0; steps < MAX_STEPS && budget.allowsStep(lowest.lowerBound(), lowest.peak()); steps++) {
            double stride = step();
            if (Double.isNaN(stride)) {
                break;
            }
            // Where power hardly changes a load, rounding keeps that power wandering. So each fine step forgives more.
            fineSteps += weight() < tolerance / 10 ? 1 : 0;
            if (weight() < tolerance / 10 && stride < SETTLED_STRIDE * Math.max(1, fineSteps - 4) && lastShare > 0.5) {
                PartPlan plan = problem.evaluate(settledChanges(), Vectors.exp(logLoads()));
                if (Math.log(plan.peak()) <= logTarget + tolerance / 4) {
                    return withoutNeedlessMoves(plan).with(lowest.lowerBound(), Status.OPTIMAL);
                }
            }
        }
        if (budget.isSpent()) {
            return partWay(start).with(lowest.lowerBound(), Status.NOT_CONVERGED);
        }
        double[] last = settledChanges();
        PartPlan reached = Double.isFinite(Vectors.maxAbs(last)) ? problem.evaluate(last, lowest.loads()) : start;
        return partWay(reached.peak() < start.peak() ? reached : start).with(lowest.lowerBound(), Status.FEASIBLE);
    }

    /** A cell on the verge of being worth a move ends further from rest than the barrier's other slivers. */
    private PartPlan withoutNeedlessMoves(PartPlan plan) {
        double[] changes = plan.changes().clone();
        for (int place = 0; place < changes.length; place++) {
            double rest = start.changes()[place];
            changes[place] = Math.abs(changes[place] - rest) < STANDING_STILL ? rest : changes[place];
        }
        if (Arrays.equals(changes, plan.changes())) {
            return plan;
        }
        PartPlan stiller = problem.evaluate(changes, plan.loads());
        return Math.log(stiller.peak()) <= logTarget + tolerance ? stiller : plan;
    }

    /** Log peak is convex in x, so going the needed share of the way to the lowest peak is sure to meet the target. */
    private PartPlan partWay(PartPlan from) {
        double logPeak = Math.log(from.peak());
        if (logPeak <= logTarget) {
            return from;
        }
        double share = Math.min(1, (logPeak - logTarget) / (logPeak - Math.log(lowest.peak())));
        double[] changes = from.changes().clone();
        Vectors.scale(changes, 1 - share);
        Vectors.addScaled(changes, share, lowest.changes());
        return problem.evaluate(changes, lowest.loads());
    }

    /** Takes one step, and returns the longest move of a log power or log load that it aimed at. */
    private double step() {
        int size = problem.size;
        double[] logLoads = logLoads();
        problem.part.linearise(problem.powersMw(changes()), Vectors.exp(logLoads), problem.tangent());
        double[] violations = problem.tangent().logLoad().clone();
        Vectors.addScaled(violations, -1, logLoads);
        double[] activitySlopes = new double[size];
        for (int place = 0; place < size; place++) {
            activitySlopes[place] = problem.activitySlope(logLoads[place]);
        }
        PriceSystem system = new PriceSystem(problem.tangent(), activitySlopes, problem.part.threads());
        double weight = Math.max(tolerance / 200, weight() * Math.max(0.1, (1 - lastShare) * (1 - lastShare)));

        // Each move is "drift - yield × the change in its gradient", and the prices must make the moves feasible.
        Pair gradients = system.gradients(prices);
        Pair yields = new Pair(new double[size], new double[size]);
        Pair drifts = new Pair(new double[size], new double[size]);
        for (int place = 0; place < size; place++) {
            double gradient = gradients.power()[place];
            double raise = raises.yield(place);
            double cut = cuts.yield(place);
            double stiffness = 1 + (raise + cut) * Math.abs(gradient);
            yields.power()[place] = (raise + cut) / stiffness;
            drifts.power()[place] = (raise * (raises.push(place, weight) - 1 - gradient)
                            - cut * (cuts.push(place, weight) - 1 + gradient))
                    / stiffness;
            yields.load()[place] = 1 / (1 / slacks.yield(place) + LOAD_INERTIA);
            drifts.load()[place] = -yields.load()[place]
                    * (slacks.push(place, weight) + gradients.load()[place]);
        }
        double[] right = system.shift(drifts);
        Vectors.addScaled(right, 1, violations);
        double accuracy = Math.max(tolerance / 100, Math.min(weight, Vectors.maxAbs(right) / 5));
        double[] priceSteps = system.solve(yields, right, accuracy);

        Pair gradientSteps = system.gradients(priceSteps);
        double stride = 0;
        for (int place = 0; place < size; place++) {
            double move = drifts.power()[place]
                    - yields.power()[place] * gradientSteps.power()[place];
            double gradient = gradients.power()[place];
            gradient += gradientSteps.power()[place] + Math.abs(gradient) * move;
            raises.aim(place, 1 + gradient, weight);
            cuts.aim(place, 1 - gradient, weight);
            double loadMove =
                    drifts.load()[place] - yields.load()[place] * gradientSteps.load()[place];
            double loadGradient = gradients.load()[place] + gradientSteps.load()[place] + LOAD_INERTIA * loadMove;
            slacks.aim(place, -loadGradient, weight);
            stride = Math.max(stride, Math.max(Math.abs(move), Math.abs(loadMove)));
        }
        move(priceSteps, stride);
        return stride;
    }

    private void move(double[] priceSteps, double stride) {
        double reach = Math.min(raises.reach(), Math.min(cuts.reach(), slacks.reach()));
        double priceReach = Math.min(raises.priceReach(), Math.min(cuts.priceReach(), slacks.priceReach()));
        double share = Math.min(1, LONGEST_STEP / stride);
        raises.move(share);
        cuts.move(share);
        slacks.move(share);
        Vectors.addScaled(prices, 1, priceSteps);
        lastShare = Math.min(share, Math.min(reach, priceReach));
    }

    /** The barrier's weight: the mean product of a distance to a bound and its price. */
    private double weight() {
        return (raises.gap() + cuts.gap() + slacks.gap())
                / (raises.boundCount() + cuts.boundCount() + slacks.boundCount());
    }

    private double[] changes() {
        double[] changes = start.changes().clone();
        Vectors.addScaled(changes, 1, raises.values);
        Vectors.addScaled(changes, -1, cuts.values);
        return changes;
    }

    /** The changes, less the slivers by which the barrier keeps cells off their present powers and their limits. */
    private double[] settledChanges() {
        double[] changes = changes();
        double sliver = Math.min(STANDING_STILL, 100 * weight());
        for (int place = 0; place < changes.length; place++) {
            for (double rest : new double[] {problem.floors[place], problem.ceilings[place], start.changes()[place]}) {
                changes[place] = Math.abs(changes[place] - rest) < sliver ? rest : changes[place];
            }
        }
        return changes;
    }

    private double[] logLoads() {
        double[] logLoads = Vectors.filled(problem.size, logTarget);
        Vectors.addScaled(logLoads, -1, slacks.values);
        return logLoads;
    }
}
