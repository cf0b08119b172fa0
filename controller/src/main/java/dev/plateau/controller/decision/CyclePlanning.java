package dev.plateau.controller.decision;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.Course;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.OffDay;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Ruling;
import dev.plateau.controller.estimate.Estimate;
import dev.plateau.controller.estimate.NoiseBand;
import dev.plateau.controller.guard.GuardBounds;
import dev.plateau.model.Settings;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.planning.Bounds;
import dev.plateau.solver.planning.Cost;
import dev.plateau.solver.planning.Forecast;
import dev.plateau.solver.planning.Planner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/** Chooses one cycle's move: a step along the course if the domain plans ahead, and otherwise a plan for the last period. */
final class CyclePlanning {
    /** A target at the lowest peak itself would leave least change no room to converge. */
    private static final double JUST_ABOVE = 1 + 10 * Requests.TOLERANCE;

    /** A default target leaves a reserve under full load, so that noise and growth do not tip cells into overload. */
    private static final double LEAST_RESERVE = 0.03;

    private static final double MOST_RESERVE = 0.1;

    /** Between those, it grows with the fastest change in traffic: 0.35% a period is enough to call for all of it. */
    private static final double RESERVE_PER_CHANGE = 20;

    /** What a decibel of any move must take off some load, or off a cost as a share: about what a counter resolves. */
    private static final double MOVE_PRICE = 0.001;

    /** The share of the possible gain that least change forgoes by default, as in {@code solve}. */
    private static final double GAIN_FORGONE = 0.1;

    /** Powers that do their job stay until they are this many times further from baseline than they need be. */
    private static final double NEEDLESS_CHANGE = 2;

    final Estimate estimate;

    /** {@link Purpose#PLAN} exactly while the domain is engaged. */
    final Purpose purpose;

    final double baselinePeak;

    private final DomainSnapshot domain;
    private final Requests requests;
    private final Course course;
    private final Policy.Goal goal;
    private final Planner planner;
    private final Settings present;
    private final Settings baseline;
    private final double[] baselineLoads;
    private final boolean ahead;

    CyclePlanning(DomainSnapshot domain, Estimate estimate, Course course, PluginCalls plugins) {
        this.domain = domain;
        this.estimate = estimate;
        this.course = course;
        goal = domain.policy().goal();
        requests = new Requests(domain, plugins);
        present = requests.present;
        baseline = requests.baseline;
        planner = Planner.of(estimate.network(), requests.options(estimate.loads()));
        // A cured network looks calm, so congestion is judged by the loads that the baseline would bring back.
        baselineLoads = loadsAt(baseline);
        baselinePeak = domain.peak(baselineLoads);
        ahead = domain.policy().outlook().enabled();
        boolean busy = ahead ? course.purpose() == Purpose.PLAN : baselinePeak >= requests.triggerLoad;
        purpose = busy && !OffDay.isInForce(domain.state()) ? Purpose.PLAN : Purpose.RETURN;
    }

    PlannedMove plan(GuardBounds bounds) {
        if (purpose == Purpose.RETURN) {
            String calm = ahead
                    ? course.reason()
                    : format("The peak at baseline powers, %.3f, is under %.3f.", baselinePeak, requests.triggerLoad);
            return move(
                    bounds.nearest(baseline),
                    OffDay.isInForce(domain.state()) ? OffDay.REASON : calm,
                    " Returning to baseline.");
        }
        if (!Arrays.equals(bounds.nearest(present).offsetsDb(), present.offsetsDb())) {
            return move(bounds.nearest(present), "Bringing offsets back within their limit.", "");
        }
        if (bounds.holdAll()) {
            return stay(bounds.rulings(present.powersDbm()).stream()
                    .map(Ruling::reason)
                    .findFirst()
                    .map(why -> "No cell may move. " + why)
                    .orElse("No cell has a knob that can move."));
        }
        if (ahead) {
            return move(bounds.nearest(course.settings(domain)), course.reason(), "");
        }
        return switch (goal.objective()) {
            case "peak" -> lowestPeak(bounds);
            case "least-change" -> leastChange(bounds);
            default -> leastCost(bounds);
        };
    }

    PlannedMove stay(String reason) {
        return after(List.of(), reason);
    }

    PlannedMove after(List<PowerChange> changes, String reason) {
        Settings settings = settingsAfter(changes);
        double[] loads = loadsAt(settings);
        return new PlannedMove(reason, settings, loads, loads, List.of());
    }

    private Settings settingsAfter(List<PowerChange> changes) {
        double[] powersDbm = present.powersDbm();
        double[] offsetsDb = present.offsetsDb();
        for (PowerChange change : changes) {
            int cell = domain.cell(change.cell()).orElseThrow().index();
            powersDbm[cell] = change.toDbm();
            offsetsDb[cell] = change.movesOffset() ? change.toOffsetDb() : offsetsDb[cell];
        }
        return Settings.of(powersDbm, offsetsDb);
    }

    private PlannedMove lowestPeak(GuardBounds bounds) {
        Forecast lowest =
                planner.plan(requests.of(bounds, Cost.peak(), solve()).build()).after();
        double peak = estimate.peakOf(lowest.highestLoads());
        if (estimate.peak() - peak <= NoiseBand.of(estimate) && !mustMove(bounds)) {
            return stay(
                    format("The peak of %.3f is close enough to the lowest predicted, %.3f.", estimate.peak(), peak));
        }
        // Levelling above 1 would fill every cell, and blind every counter. Least change reaches the same peak.
        Forecast step = peak > 1 && !requests.bordersMove
                ? planner.plan(requests.of(bounds, Cost.leastChange(), solve().targetPeak(peak * JUST_ABOVE))
                                .build())
                        .after()
                : lowest;
        String aim = peak < estimate.peak() ? "Lowering the peak" : "Keeping to the limits, which takes the peak";
        return move(step, format("%s from %.3f to a predicted %.3f.", aim, estimate.peak(), peak));
    }

    private PlannedMove leastChange(GuardBounds bounds) {
        GuardBounds lasting = bounds.inTheEnd();
        double highest =
                1 - Math.min(MOST_RESERVE, LEAST_RESERVE + RESERVE_PER_CHANGE * estimate.largestTrafficChange());
        double atBaseline = estimate.peakOf(baselineLoads);
        double lowest = estimate.peakOf(planner.plan(requests.of(lasting, Cost.peak(), solve())
                        .maxCells(Integer.MAX_VALUE)
                        .build())
                .after()
                .highestLoads());
        double forgone = GAIN_FORGONE * (Double.isFinite(atBaseline) ? Math.max(0, atBaseline - lowest) : 0);
        double target = goal.targetPeak() > 0 ? goal.targetPeak() : Math.min(highest, lowest + forgone);
        if (lowest > target + Requests.TOLERANCE) {
            target = Math.max(target, Math.min(highest, lowest * JUST_ABOVE));
        }
        if (lowest > target + Requests.TOLERANCE || requests.bordersMove) {
            return relieve(bounds, target);
        }
        Settings goalSettings = planner.plan(requests.of(lasting, Cost.leastChange(), solve().targetPeak(target))
                        .build())
                .settings();
        // The target moves with each period's samples, by a part of the possible gain. A move under way finishes
        // closer.
        double tolerated =
                Math.min(target + (estimate.followsMove() ? GAIN_FORGONE : 1) * forgone, Math.max(target, highest))
                        + NoiseBand.of(estimate);
        if (estimate.peak() <= tolerated && !isNeedless(goalSettings) && !mustMove(bounds)) {
            return stay(format("The peak of %.3f meets the target of %.3f closely enough.", estimate.peak(), target));
        }
        String reason = format(
                "Moving the peak from %.3f to the target of %.3f with the least change.", estimate.peak(), target);
        PlannedMove straight = move(bounds.nearest(goalSettings), reason, "");
        // Going straight for the goal writes least, but one step of that can be worse than both ends.
        return estimate.peakOf(straight.loads()) <= Math.max(estimate.peak(), target * JUST_ABOVE)
                ? straight
                : move(
                        planner.plan(requests.of(bounds, Cost.leastChange(), solve().targetPeak(target))
                                        .build())
                                .after(),
                        reason);
    }

    /** Levelling under a target that is out of reach would overload every cell, so this takes off what load it can. */
    private PlannedMove relieve(GuardBounds bounds, double target) {
        double[] loads = estimate.loads();
        // No cell is sacrificed for its neighbours: one above the target is cut no further, and a full one regains its
        // power.
        Bounds.Builder spared = Bounds.builder("overload");
        for (ObservedCell cell : domain.modelledMembers()) {
            if (loads[cell.index()] > target && !cell.movesBorders()) {
                spared.within(
                        Lever.POWER,
                        cell.index(),
                        loads[cell.index()] >= 1 ? cell.baselineDbm() : Math.min(cell.baselineDbm(), cell.powerDbm()),
                        Double.POSITIVE_INFINITY);
            }
        }
        Bounds floor = spared.build();
        Forecast step = planner.plan(requests.of(bounds, Cost.excessOver(target), solve())
                        .bounds(floor)
                        .movePrice(MOVE_PRICE)
                        .build())
                .after();
        double relief = excess(loads, target) - excess(step.highestLoads(), target);
        boolean forced = IntStream.range(0, loads.length)
                .anyMatch(cell ->
                        Math.min(floor.lowest(Lever.POWER, cell), bounds.highestDbm(cell)) > present.powerDbm(cell));
        return relief <= NoiseBand.of(estimate) && !forced && !mustMove(bounds) && !isNeedless(step.settings())
                ? stay(format("No move was found that usefully lowers the load above the target of %.3f.", target))
                : move(step, format("Taking load off the cells above the target of %.3f.", target));
    }

    /** A move costs half as much again as being off baseline. */
    private PlannedMove leastCost(GuardBounds bounds) {
        Settings settings = requests.plan(
                planner, solve(), cost -> requests.of(bounds, cost, solve()).movePrice(Cost.DEFAULT_CHANGE_PRICE / 2));
        return settings.equals(present)
                ? stay("No move is worth its price for the objective " + goal.objective() + ".")
                : move(settings, "Moving for the objective " + goal.objective() + ".", "");
    }

    private SolveOptions.Builder solve() {
        return requests.solve(estimate.loads());
    }

    private PlannedMove move(Settings settings, String reason, String ifAny) {
        return trimmed(settings, loadsAt(settings), reason + (settings.equals(present) ? "" : ifAny));
    }

    private PlannedMove move(Forecast planned, String reason) {
        return trimmed(planned.settings(), planned.highestLoads(), reason);
    }

    /** Leaves out moves too small to be worth a write, but for one that reaches the baseline, and those past the budget. */
    private PlannedMove trimmed(Settings planned, double[] loads, String reason) {
        Policy.Limits limits = domain.policy().limits();
        List<ObservedCell> small = new ArrayList<>();
        List<PowerChange> changes = new ArrayList<>();
        for (ObservedCell cell : domain.modelledMembers()) {
            double powerDbm = planned.powerDbm(cell.index());
            double sizeDb = Math.abs(powerDbm - cell.powerDbm());
            // Read-back cannot tell a move within the knob's tolerance from none.
            boolean moves = sizeDb > Objects.requireNonNull(cell.managed()).toleranceDb();
            if (moves && sizeDb + PowerChange.SAME_DB < limits.deadBandDb() && powerDbm != cell.baselineDbm()) {
                small.add(cell);
                moves = false;
            }
            PowerChange change =
                    cell.changeTo(moves ? powerDbm : cell.powerDbm(), (int) planned.offsetDb(cell.index()));
            if (moves || change.movesOffset()) {
                changes.add(change);
            }
        }
        List<Ruling> rulings = new ArrayList<>();
        if (!small.isEmpty()) {
            rulings.add(new Ruling(
                    "dead-band",
                    false,
                    "Held because a move under " + limits.deadBandDb() + " dB is not written (limits.dead_band_db): "
                            + CellLists.of(small) + "."));
        }
        if (changes.size() >= limits.maxCellsPerCycle()) {
            rulings.add(new Ruling(
                    "cell-budget",
                    false,
                    "A cycle writes at most " + (long) limits.maxCellsPerCycle()
                            + " cells (limits.max_cells_per_cycle)."));
            changes.sort(Comparator.comparingDouble(change -> -Math.abs(change.toDbm() - change.fromDbm())
                    - Math.abs(change.toOffsetDb() - change.fromOffsetDb())));
        }
        Settings settings = settingsAfter(
                changes.stream().limit((long) limits.maxCellsPerCycle()).toList());
        return new PlannedMove(
                changes.isEmpty() && !small.isEmpty() ? rulings.get(0).reason() : reason,
                settings,
                rulings.isEmpty() ? loads : loadsAt(settings),
                loads,
                rulings);
    }

    /** Whether some cell is outside its bounds, as after they were tightened. */
    private boolean mustMove(GuardBounds bounds) {
        return !bounds.nearest(present).equals(present);
    }

    private boolean isNeedless(Settings other) {
        return changeDb(present) > NEEDLESS_CHANGE * changeDb(other);
    }

    private double changeDb(Settings settings) {
        return IntStream.range(0, settings.cellCount())
                .mapToDouble(cell ->
                        Math.abs(settings.powerDbm(cell) - baseline.powerDbm(cell)) + Math.abs(settings.offsetDb(cell)))
                .sum();
    }

    private double[] loadsAt(Settings settings) {
        return settings.equals(present)
                ? estimate.loads()
                : planner.forecast(settings).highestLoads();
    }

    private static double excess(double[] loads, double target) {
        return Arrays.stream(loads).map(load -> Math.max(0, load - target)).sum();
    }

    private static String format(String text, Object... figures) {
        return String.format(Locale.ROOT, text, figures);
    }
}
