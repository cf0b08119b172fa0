package dev.plateau.solver.planning;

import dev.plateau.model.LoadCost;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.LikePeriods;
import dev.plateau.model.evaluation.Thinning;
import dev.plateau.solver.method.Goal;
import dev.plateau.solver.method.Judge;
import dev.plateau.solver.method.Loads;
import dev.plateau.solver.method.PeakGoal;
import dev.plateau.solver.method.Space;
import dev.plateau.solver.method.SumGoal;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;

/** The judges of one area's plans: on every period, and on a few that stand for them all. Their costs are for the mean cell. */
final class AreaJudges {
    /** With blurred borders, loads are levelled to this share of the peak. One user's handover moves a load further. */
    private static final double BLURRED_LEVELLING = 0.007;

    /** With sharp ones, to this, which is under what a counter resolves. */
    private static final double SHARP_LEVELLING = 5e-4;

    /** Where users change cell, grouped periods are judged to this, which is far finer than one of them moves a load. */
    private static final double GROUPED_ACCURACY = 1e-4;

    /** A busy cell's load varies by 12% from hour to hour, and after handovers the model is off by about 15%. */
    static final double LOAD_ERROR = 0.2;

    final boolean bordersMove;

    /** Whether plans are for loads that a fitted model only estimates. They then lower the cost that is to be expected. */
    final boolean uncertain;

    final Judge all;
    private final Job job;
    private final Area area;
    private final Space space;
    private final OptionalDouble aim;
    private final int groups;
    private final Lazy<Grouped> like = new Lazy<>(this::groupLikePeriods);
    private final Lazy<Grouped> hours = new Lazy<>(this::groupHours);

    /** A judge of a few periods that stand for all, and their present loads. */
    record Grouped(Judge judge, double[][] loads, LikePeriods periods) {}

    /** With an aim, no load may pass it. */
    AreaJudges(Job job, Area area, Space space, OptionalDouble aim) {
        this.job = job;
        this.area = area;
        this.space = space;
        this.aim = aim;
        bordersMove = Arrays.stream(area.cells).anyMatch(job.ranges::movesBorders);
        uncertain = bordersMove
                && job.request.isForAir()
                && job.request.cost().kind() == Cost.Kind.THROUGHPUT
                && job.model.source.calibration().isPresent();
        groups = uncertain && area.copies() == 1 ? LikePeriods.FEW : LikePeriods.MOST;
        all = judgeOf(
                area.demand, area.loadsBefore(), area.own(job.request.cost().terms()), period -> 1, Judge.ACCURACY);
    }

    /** Two of the costs treat all periods alike. With sharp borders, though, a proof needs each limit's multipliers. */
    Optional<Grouped> like() {
        Cost.Kind kind = job.request.cost().kind();
        boolean serves = (kind == Cost.Kind.THROUGHPUT || (kind == Cost.Kind.EXCESS && bordersMove))
                && area.demand.periodCount() > groups
                && (bordersMove || all.limits().isEmpty());
        return serves ? Optional.of(like.get()) : Optional.empty();
    }

    /** By the hours of a weekday and of a weekend, for sleep. */
    Grouped hours() {
        return hours.get();
    }

    /** What a search descends on. Where it is blurred, each round corrects it by the judge, so a few samples serve. */
    Evaluator smooth(Judge of) {
        Thinning thinning =
                job.request.sketchFrom().isPresent() ? Thinning.SKETCH : uncertain ? Thinning.FINE : Thinning.USUAL;
        return bordersMove
                ? job.counted(of.evaluator().thinned(Loads.highest(area.loadsBefore()), thinning))
                : of.evaluator();
    }

    private Grouped groupLikePeriods() {
        return grouped(
                LikePeriods.of(area.demand, area.loadsBefore(), groups),
                job.request.cost().terms(),
                bordersMove ? GROUPED_ACCURACY : Judge.ACCURACY);
    }

    private Grouped groupHours() {
        Demand first =
                area.demand.withPeriods(area.demand.periods().subList(0, area.demand.periodCount() / area.copies()));
        return grouped(LikePeriods.bySlot(first), Cost.throughput().terms(), GROUPED_ACCURACY);
    }

    private Grouped grouped(LikePeriods few, LoadCost terms, double accuracy) {
        double[][] loads =
                evaluator(few.demand()).from(few.means(area.loadsBefore())).loads(accuracy);
        return new Grouped(judgeOf(few.demand(), loads, terms, group -> few.counts()[group], accuracy), loads, few);
    }

    private Judge judgeOf(Demand demand, double[][] before, LoadCost terms, IntUnaryOperator counts, double accuracy) {
        Evaluator sharp = evaluator(demand).from(before);
        Goal goal = job.request.cost().kind() == Cost.Kind.PEAK
                ? new PeakGoal(demand, before, bordersMove ? BLURRED_LEVELLING : SHARP_LEVELLING)
                : new SumGoal(
                        demand,
                        uncertain ? new Cost.Expected(terms, LOAD_ERROR) : terms,
                        counts,
                        1 / (job.costScale() * area.share() * area.copies()));
        return new Judge(sharp, space, goal, AreaLimits.of(job, area, sharp, before, aim), accuracy);
    }

    private Evaluator evaluator(Demand demand) {
        return job.counted(area.evaluator(demand, job.threadsOf(area)));
    }
}
