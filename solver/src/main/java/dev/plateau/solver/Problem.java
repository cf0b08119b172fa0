package dev.plateau.solver;

import static dev.plateau.model.Decibels.NEPER_PER_DB;

import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Grid;
import dev.plateau.model.Network;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.kernel.Linearisation;
import dev.plateau.model.kernel.LoadEquation;
import dev.plateau.model.kernel.Part;
import dev.plateau.solver.method.Certificate;
import org.jspecify.annotations.Nullable;

/**
 * One connected component, with its cells' limits. Searches work in changes: the natural log of a power over the
 * present one. A cell's floor and ceiling are the lowest and highest changes that it allows.
 */
final class Problem {
    /** Less than any step, and enough to round to the next one. */
    static final double NUDGE = 1e-6;

    /** A power this close to a limit counts as being at it. */
    static final double AT_LIMIT = 1e-9;

    final Part part;
    final int size;
    final double tolerance;
    final double[] floors;
    final double[] ceilings;
    final double[] demandsKbps;

    private final double[] presentDbm;
    private final double[] presentMw;
    private final Grid[] grids;
    private final boolean stepped;

    private @Nullable Linearisation tangent;

    Problem(Network network, Part part, SolveOptions options) {
        this.part = part;
        size = part.size();
        tolerance = options.tolerance();
        floors = new double[size];
        ceilings = new double[size];
        demandsKbps = new double[size];
        presentDbm = new double[size];
        grids = new Grid[size];
        double maxCutDb = options.maxCutDb().orElse(Double.POSITIVE_INFINITY);
        boolean anyStepped = false;
        for (int place = 0; place < size; place++) {
            Cell cell = network.cell(part.cell(place));
            Grid grid = cell.powerGrid();
            grids[place] = grid;
            demandsKbps[place] = network.demandKbps(part.cell(place));
            presentDbm[place] = cell.powerDbm();
            ceilings[place] = change(place, grid.highest());
            floors[place] = Math.min(ceilings[place], change(place, grid.atOrAbove(cell.powerDbm() - maxCutDb)));
            anyStepped |= isStepped(place);
        }
        stepped = anyStepped;
        presentMw = Decibels.toLinear(presentDbm);
    }

    /** Room for the latest pass, which all searches share. */
    Linearisation tangent() {
        if (tangent == null) {
            tangent = part.newLinearisation();
        }
        return tangent;
    }

    /** Takes the latest pass away, so that no later one overwrites it. */
    Linearisation keepTangent() {
        Linearisation kept = tangent();
        tangent = null;
        return kept;
    }

    boolean isStepped() {
        return stepped;
    }

    boolean isStepped(int place) {
        return !grids[place].isContinuous() && floors[place] < ceilings[place];
    }

    double change(int place, double powerDbm) {
        return (powerDbm - presentDbm[place]) * NEPER_PER_DB;
    }

    /** The allowed power that a change stands for, free of the rounding that logs bring. */
    double powerDbm(int place, double change) {
        return grids[place].nearest(dbm(place, change));
    }

    double clamp(int place, double change) {
        return Math.max(floors[place], Math.min(ceilings[place], change));
    }

    /** The lowest allowed change that is not under this one; positive infinity past the ceiling. */
    double roundUp(int place, double change) {
        return change(place, grids[place].atOrAbove(dbm(place, Math.max(change, floors[place]))));
    }

    /** The highest allowed change that is not over this one, or else the floor. */
    double roundDown(int place, double change) {
        return Math.max(floors[place], change(place, grids[place].atOrBelow(dbm(place, change))));
    }

    double roundNearest(int place, double change) {
        return change(place, powerDbm(place, clamp(place, change)));
    }

    double[] powersMw(double[] changes) {
        double[] powersMw = new double[size];
        for (int place = 0; place < size; place++) {
            powersMw[place] = changes[place] == 0 ? presentMw[place] : presentMw[place] * Math.exp(changes[place]);
        }
        return powersMw;
    }

    /** The log of the share of its power that a cell radiates at this log load. */
    double logActivity(double logLoad) {
        return part.terms().curve().idleShare() == 0
                ? logLoad
                : Math.log(part.terms().activity(Math.exp(logLoad)));
    }

    double activitySlope(double logLoad) {
        return part.terms().curve().idleShare() == 0 ? 1 : part.terms().activitySlope(Math.exp(logLoad));
    }

    /** Judges allowed changes. At the edge of feasibility loads may not settle, and then count as infinite. */
    PartPlan evaluate(double[] changes, double[] guessedLoads) {
        double[] loads = new LoadEquation(part, tangent()).solve(powersMw(changes), guessedLoads, tolerance / 10);
        return loads == null
                ? new PartPlan(changes, Vectors.filled(size, Double.POSITIVE_INFINITY), 0, Status.NOT_CONVERGED)
                : certify(changes, loads);
    }

    /** Gives a plan the lower bound that its own loads prove. */
    PartPlan certify(double[] changes, double[] loads) {
        Certificate certificate = new Certificate();
        for (int place = 0; place < size; place++) {
            certificate.add(
                    loads[place],
                    changes[place] >= ceilings[place] - AT_LIMIT,
                    changes[place] > floors[place] + AT_LIMIT);
        }
        Status status = certificate.gap() <= tolerance ? Status.OPTIMAL : Status.NOT_CONVERGED;
        return new PartPlan(changes, loads, certificate.lowerBound(), status);
    }

    private double dbm(int place, double change) {
        return presentDbm[place] + change / NEPER_PER_DB;
    }
}
