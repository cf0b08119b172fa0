package dev.plateau.controller.decision;

import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Course;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.OffDay;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.estimate.Estimate;
import dev.plateau.controller.guard.GuardBounds;
import dev.plateau.controller.guard.Guards;
import dev.plateau.controller.lever.Levers;
import dev.plateau.model.Settings;
import dev.plateau.model.lever.Address;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.LeverState;
import dev.plateau.solver.planning.Cost;
import dev.plateau.solver.planning.Planner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Takes one cycle's step along a course, and predicts the loads that follow on one period's traffic. */
final class Stepper {
    final Estimate estimate;
    final CachingPlanner predictor;
    private final DomainSnapshot domain;
    private final Levers levers;

    Stepper(DomainSnapshot domain, Levers levers, GoalPlanner objective, Estimate estimate) {
        this.domain = domain;
        this.levers = levers;
        this.estimate = estimate;
        predictor = new CachingPlanner(
                Planner.of(estimate.network(), objective.options(estimate).build()));
        predictor.know(levers.present(), estimate.loads());
    }

    /** {@link Purpose#PLAN} exactly while the domain is engaged. */
    Purpose purpose(Course course) {
        return OffDay.isInForce(domain.state()) ? Purpose.RETURN : course.purpose();
    }

    PlannedMove step(Course course, GuardBounds bounds) {
        if (purpose(course) == Purpose.RETURN) {
            boolean off = OffDay.isInForce(domain.state());
            Settings back = bounds.nearest(
                    off
                            ? levers.baseline()
                            : levers.withSlowOf(course.settings(domain, levers.present()), levers.baseline()));
            String why = off ? OffDay.REASON : course.reason();
            return trimmed(back, why + (back.equals(levers.present()) ? "" : " Returning to baseline."));
        }
        if (bounds.holdAll()) {
            return after(
                    List.of(),
                    bounds.rulings(levers.present()).stream()
                            .map(ruling -> "No cell may move. " + ruling.reason())
                            .findFirst()
                            .orElse("No cell has a knob that can move."));
        }
        return trimmed(bounds.nearest(course.settings(domain, levers.present())), course.reason());
    }

    PlannedMove after(List<Change> changes, String reason) {
        Settings settings = levers.after(changes);
        double[] loads = loadsAt(settings);
        return new PlannedMove(reason, changes, settings, loads, loads, List.of());
    }

    double[] loadsAt(Settings settings) {
        return predictor.loadsAt(settings);
    }

    /** The expected number and depth of overloads. */
    double risk(Settings settings) {
        return Cost.overload().valueOf(predictor.at(settings));
    }

    /** Leaves out moves too small to be worth a write, but for one that reaches the baseline, and those past the budget. */
    private PlannedMove trimmed(Settings planned, String reason) {
        List<Ruling> rulings = new ArrayList<>();
        List<Change> changes = new ArrayList<>();
        Map<String, Double> sizes = new HashMap<>();
        for (Lever lever : levers.all()) {
            double deadBand = levers.reachOf(lever).deadBand();
            List<ObservedCell> small = new ArrayList<>();
            for (ObservedCell cell : domain.modelledMembers()) {
                LeverState state = cell.lever(lever);
                double tolerance = domain.settings()
                        .stored(Address.of(lever.parameter(), cell.name()))
                        .map(Setting::tolerance)
                        .orElse(0.0);
                // Read-back cannot tell values within the knob's tolerance apart.
                double wanted = planned.value(lever, cell.index());
                double value = Math.abs(wanted - state.baseline()) <= tolerance ? state.baseline() : wanted;
                double size = Math.abs(value - state.value());
                if (!(size > tolerance)) {
                    continue;
                }
                if (size + Change.SAME < deadBand && value != state.baseline()) {
                    small.add(cell);
                } else {
                    changes.add(new Change(lever.id(), cell.name(), state.value(), value));
                    sizes.merge(cell.name(), lever.price() * size, Double::sum);
                }
            }
            if (!small.isEmpty()) {
                rulings.add(new Ruling(
                        "dead-band",
                        false,
                        "Held because a move under " + Guards.distance(deadBand, lever)
                                + " is not written (limits.dead_band_db): " + CellLists.of(small) + "."));
            }
        }
        String why = changes.isEmpty() && !rulings.isEmpty() ? rulings.get(0).reason() : reason;
        long budget = (long) domain.policy().limits().maxCellsPerCycle();
        if (sizes.size() >= budget) {
            rulings.add(new Ruling(
                    "cell-budget", false, "A cycle writes at most " + budget + " cells (limits.max_cells_per_cycle)."));
            Set<String> kept = Change.cellsOf(changes).stream()
                    .sorted(Comparator.comparingDouble(cell -> -sizes.getOrDefault(cell, 0.0)))
                    .limit(budget)
                    .collect(Collectors.toSet());
            levers.inseparable(changes).stream()
                    .filter(part -> !kept.containsAll(Change.cellsOf(part)))
                    .forEach(changes::removeAll);
        }
        Settings settings = levers.after(changes);
        double[] intended = loadsAt(planned);
        return new PlannedMove(
                why,
                changes,
                settings,
                rulings.isEmpty() && !changes.isEmpty() ? intended : loadsAt(settings),
                intended,
                rulings);
    }
}
