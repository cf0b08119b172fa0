package dev.plateau.solver.planning;

import dev.plateau.model.Feasibility;
import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.Solution;
import dev.plateau.solver.Status;
import dev.plateau.solver.method.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What a {@link Planner} proposes, and what the model predicts for it. Loads are those after handovers, and each cell's
 * highest over the periods. {@link Solution} documents the methods that the two share. Immutable.
 */
public final class Plan {
    /** Two settings this close are the same, but for rounding. */
    static final double UNCHANGED_DB = 1e-6;

    /** A cell whose load is this close to the peak is one of those that set it. */
    static final double PEAK_BAND = 0.995;

    private final Model model;
    private final PlanRequest request;
    private final Ranges ranges;
    private final Settings baseline;
    private final Forecast before;
    private final Outcome outcome;
    private final Status status;
    private final double standingPeak;
    private final double costScale;
    private final int passes;
    private final boolean vectorised;
    private final Lazy<OptionalDouble> peakWithFixedBorders;

    /** A period that was left out for having no finite load is overloaded under any plan. */
    Plan(Job job, Outcome outcome, boolean periodsLeftOut) {
        model = job.model;
        request = job.request;
        ranges = job.ranges;
        baseline = job.baseline;
        before = job.before();
        this.outcome = outcome;
        double peak = periodsLeftOut ? Double.POSITIVE_INFINITY : job.peakOf(outcome.after());
        boolean idle = request.isForAir() && settings().equals(ranges.present);
        status = Target.graver(
                Target.statusOf(request.solve(), outcome.searched(), peak), idle ? Status.NO_GAIN : Status.OPTIMAL);
        standingPeak = job.standingPeak();
        costScale = job.costScale();
        passes = job.passes();
        vectorised = job.isVectorised();
        peakWithFixedBorders = new Lazy<>(this::findPeakWithFixedBorders);
    }

    public Status status() {
        return status;
    }

    /** Whether the plan's bound closes, as it can though the plan is overloaded or misses its target. */
    public boolean isProven() {
        return outcome.searched() == Status.OPTIMAL;
    }

    /** Whether there are settings to use. A plan that is to go on air has them only if they keep every limit, and gain. */
    public boolean isUsable() {
        return after().isFinite()
                && !(request.isForAir() && (settings().equals(ranges.present) || !outcome.keepsLimits()));
    }

    public Settings settings() {
        return after().settings();
    }

    public double[] powersDbm() {
        return settings().powersDbm();
    }

    public double[] offsetsDb() {
        return settings().offsetsDb();
    }

    /** For a request with an {@link PlanRequest.Builder#order}: what to enter, the greatest gain first. */
    public List<Change> changes() {
        return outcome.changes();
    }

    /** At the present settings. */
    public Forecast before() {
        return before;
    }

    public Forecast after() {
        return outcome.after();
    }

    public double[] loads() {
        return after().highestLoads();
    }

    public double[] loadsBefore() {
        return before.highestLoads();
    }

    public double peak() {
        return after().peak();
    }

    public double peakBefore() {
        return before.peak();
    }

    /** The {@link #provenLowerBound}, or without one the highest load that no plan moves. */
    public double lowerBound() {
        return outcome.lowerBound().orElse(standingPeak);
    }

    /** A peak that no plan within the limits beats. There is none when borders move, or when the cost is a sum. */
    public OptionalDouble provenLowerBound() {
        return outcome.lowerBound();
    }

    public OptionalDouble targetPeak() {
        return outcome.targetPeak();
    }

    /** For a cost that is a sum: its value, plus the price of the powers' change. */
    public OptionalDouble cost() {
        if (!request.cost().isSum() || !before.isFinite()) {
            return OptionalDouble.empty();
        }
        double price = request.changePrice() * distanceDb(baseline.powersDbm(), powersDbm())
                + request.movePrice() * distanceDb(before.settings().powersDbm(), powersDbm());
        double sum = after().sum(request.cost().terms()) / costScale;
        return OptionalDouble.of(sum + price / Math.max(1, baseline.cellCount()));
    }

    /** A cost that no plan within the limits beats. There is none when borders move, or for a cost that may not be convex. */
    public OptionalDouble costBound() {
        return outcome.costBound();
    }

    /** When borders move: the lowest peak within the powers' bounds if they did not. The first call takes a solve. */
    public OptionalDouble peakWithFixedBorders() {
        return peakWithFixedBorders.get();
    }

    /** The limits that hold the plan back. */
    public List<BindingLimit> bindingLimits() {
        double[] loads = loads();
        double level = request.cost().kind() == Cost.Kind.PEAK ? PEAK_BAND * peak() : Double.POSITIVE_INFINITY;
        List<BindingLimit> binding = new ArrayList<>(outcome.binding());
        ranges.binding(settings(), cell -> loads[cell] >= level).stream()
                .filter(bound -> outcome.binding().stream()
                        .noneMatch(limit -> limit.name().equals(bound.name())))
                .forEach(binding::add);
        return binding;
    }

    /** The busy periods that the plan makes worse. */
    public List<Integer> worsenedPeriods() {
        return after().worsenedSince(before);
    }

    /** For a request with sleep: what it could save for each percent of throughput, by the mean of each hour of the week. */
    public List<SleepPoint> sleepCurve() {
        return outcome.sleepCurve();
    }

    public double energyRatio() {
        double beforeMw = before.radiatedMw();
        return beforeMw > 0 && Double.isFinite(beforeMw) ? after().radiatedMw() / beforeMw : 1;
    }

    /** The number of cells of which a setting changes. */
    public int cellsChanged() {
        return changedCells(ranges.present, settings()).size();
    }

    /** The sum over cells of the distance between the present power and the plan's. */
    public double totalChangeDb() {
        return distanceDb(before.settings().powersDbm(), powersDbm());
    }

    /** The work done, in passes over all links in all periods. */
    public int passes() {
        return passes;
    }

    public boolean isVectorised() {
        return vectorised;
    }

    public Optional<Feasibility> feasibility() {
        return outcome.searched() == Status.INFEASIBLE ? Optional.of(model.feasibility()) : Optional.empty();
    }

    /** What an engineer should know before using the plan, as sentences. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        Network network = model.demand.network();
        double[] cutsDb = network.powersDbm();
        Vectors.addScaled(cutsDb, -1, powersDbm());
        int deepCuts = 0;
        int deepest = 0;
        for (int cell = 0; cell < cutsDb.length; cell++) {
            deepCuts += cutsDb[cell] > Cost.SAFE_CUT_DB + Solution.CHANGED_FROM_DB ? 1 : 0;
            deepest = cutsDb[cell] > cutsDb[deepest] ? cell : deepest;
        }
        if (deepCuts > 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%d %s cut by more than %.0f dB, the deepest (%s) by %.1f dB. Users whom the samples miss may lose"
                            + " coverage.",
                    deepCuts,
                    deepCuts == 1 ? "cell is" : "cells are",
                    Cost.SAFE_CUT_DB,
                    network.cell(deepest).name(),
                    cutsDb[deepest]));
        }
        boolean aimsLower = !request.isForAir()
                && !request.cost().isSum()
                && before.isFinite()
                && peak() > request.solve().targetPeak().orElse(0);
        if (aimsLower && cellsChanged() == 0 && ranges.movesBorders()) {
            warnings.add(
                    "No change was found that lowers the peak after handovers, so the plan keeps the present powers.");
        }
        return warnings;
    }

    PlanRequest request() {
        return request;
    }

    Outcome outcome() {
        return outcome;
    }

    Ranges ranges() {
        return ranges;
    }

    static List<Integer> changedCells(Settings from, Settings to) {
        return IntStream.range(0, from.cellCount())
                .filter(cell -> from.sleepSlots(cell) != to.sleepSlots(cell)
                        || from.levers().stream()
                                .anyMatch(lever -> Math.abs(to.value(lever, cell) - from.value(lever, cell))
                                        > Solution.CHANGED_FROM_DB))
                .boxed()
                .toList();
    }

    static double distanceDb(double[] from, double[] to) {
        return IntStream.range(0, from.length)
                .mapToDouble(cell -> Math.abs(to[cell] - from[cell]))
                .sum();
    }

    private OptionalDouble findPeakWithFixedBorders() {
        if (!ranges.movesBorders() || !before.isFinite()) {
            return OptionalDouble.empty();
        }
        Model fixed = model.with(model.options.withBorders(Borders.FIXED));
        PlanRequest peak = request.withCost(Cost.peak()).withOnly(Lever.POWER);
        return OptionalDouble.of(
                ExactSolvers.solve(new Job(fixed, peak)).after().peak());
    }
}
