package dev.plateau.solver.planning;

import dev.plateau.model.LoadCost;
import dev.plateau.model.Settings;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.LikePeriods;
import dev.plateau.model.lever.Parameters;
import dev.plateau.solver.Status;
import dev.plateau.solver.method.Goal;
import dev.plateau.solver.method.Judge;
import dev.plateau.solver.method.Judge.Trial;
import dev.plateau.solver.method.Loads;
import dev.plateau.solver.method.PeakGoal;
import dev.plateau.solver.method.Search;
import dev.plateau.solver.method.Space;
import dev.plateau.solver.method.SumGoal;
import dev.plateau.solver.method.Target;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts one area of a job to the general {@link Search}, as a goal, a space and limits. Its costs are for the mean cell. */
final class AreaSearch {
    /** With blurred borders no gap proves anything, and a smaller one than this changes no plan that matters. */
    private static final double BLURRED_TOLERANCE = 1e-3;

    /** With blurred borders, loads are levelled to this share of the peak. One user's handover moves a load further. */
    private static final double BLURRED_LEVELLING = 0.007;

    /** With sharp ones, to this, which is under what a counter resolves. */
    private static final double SHARP_LEVELLING = 5e-4;

    /** Grouped periods mistake a cost's gap by about this much, so with sharp borders the periods take over there. */
    private static final double GROUPED_TOLERANCE = 1e-3;

    /** Leaving rows out may cost this share of the gain before the rest is searched again. */
    private static final double LOSS_BORNE = 0.2;

    /** Where users change cell, grouped periods are judged to this, which is far finer than one of them moves a load. */
    private static final double GROUPED_ACCURACY = 1e-4;

    /** A busy cell's load varies by 12% from hour to hour, and after handovers the model is off by about a tenth. */
private static final double LOAD_ERROR = 0.15;

private final Job job;
    private final Area area;
    private final OptionalDouble aim;
    private final boolean bordersMove;
    private final Space space;
    private final double factor;
    private final Judge judge;
    private final Trial present;

    /** The allowed settings nearest to the present ones. */
    private final Trial start;

    private final Lazy<Rough> rough = new Lazy<>(this::groupPeriods);
    private final Map<String, BindingLimit> binding = new LinkedHashMap<>();

    /** A judge of a few periods that stand for all, and their present loads. */
    private record Rough(Judge judge, double[][] loads, LikePeriods periods) {}

    /**
     * The best plan for an area.
     *
     * @param bound a cost that no plan beats; negative infinity if none is known
     * @param savedWatts the curve of sleep, if that was asked for
     */
    record Found(
            Trial best,
            Status status,
            double bound,
            List<BindingLimit> binding,
            List<Change> changes,
            double[] savedWatts) {}

    /** With an aim, no load may pass it.  */
    AreaSearch(Job job, Area area, Space space, OptionalDouble aim) {
        this.job = job;
        this.area = area;
        this.aim = aim;
        this.space = space;
        bordersMove = Arrays.stream(area.cells).anyMatch(job.ranges::movesBorders);
        factor = 1 / (job.costScale() * area.share() * area.copies());
        judge = judgeOf(
                area.demand, area.loadsBefore(), area.own(job.request.cost().terms()), period -> 1, Judge.ACCURACY);
        present = judge.of(space.standing(), area.loadsBefore());
        start = newSearch(judge, present, 0).start();
    }

    /** Another method's plan, if it keeps every limit. */
    Optional<Found> accept(Forecast plan) {
        Trial trial = trial(plan);
        Found found = conclude(trial, Status.OPTIMAL, Double.NEGATIVE_INFINITY);
        return Optional.of(found).filter(sound -> trial.breach() == 0 && sound.status == Status.OPTIMAL);
    }

    /** Finds a plan that is no worse than these. */
    Found search(List<Forecast> known) {
        PlanRequest request = job.request;
        if (request.sketchFrom().isPresent()) {
            return sketch(request.sketchFrom().get());
        }
        Search search = search(space, known.stream().map(this::trial).toList(), null);
        Trial best = request.sleep().isPresent() ? withSleepInMind(search.best()) : search.best();
        Cost.Kind kind = request.cost().kind();
        boolean convex = !bordersMove && area.copies() == 1 && kind != Cost.Kind.PEAK && kind != Cost.Kind.OTHER;
        double bound = aim.isPresent() ? Math.max(0, search.bound()) : search.bound();
        boolean proven = best.breach() == 0
                && (convex ? best.cost() - bound <= tolerance() : aim.isPresent() && best.cost() == 0);
        Status status = proven ? Status.OPTIMAL : job.budget.isSpent() ? Status.NOT_CONVERGED : Status.FEASIBLE;
        return conclude(best, status, convex && aim.isEmpty() ? bound : Double.NEGATIVE_INFINITY);
    }

    private Found sketch(Settings from) {
        Judge within = from.pairs()
                .map(pairs -> judge.within(space.only(pairs.select(area.cells), (lever, cell) -> true)))
                .orElse(judge);
        Search search = newSearch(within, present, tolerance());
        Trial best = search.sketch(
                within.nearest(
                        from.select(area.cells).including(space.standing().levers(), area.network())),
                smooth(within),
                bordersMove);
        return new Found(best, Status.FEASIBLE, Double.NEGATIVE_INFINITY, List.of(), List.of(), new double[0]);
    }

    /** The one judgement at the end: of the plan as it will be entered, against every limit and against no change. */
    private Found conclude(Trial searched, Status status, double bound) {

        RowChoice.Order order = job.request
                .inForce()
                .map(inForce -> order(searched, status == Status.OPTIMAL, inForce))
                .orElse(new RowChoice.Order(searched, List.of()));
        if (job.request.isForAir() && start.breach() == 0 && !gainsInEveryVariant(order.trial())) {
            order = new RowChoice.Order(start, List.of());
        }
        Optional<SleepSearch> sleep = Optional.of(order.trial())
                .filter(awake -> job.request.sleep().isPresent())
                .map(this::sleepSearch);
        int rowsLeft = job.request.maxRows() - order.rows();
        Trial best = sleep.map(search -> search.best(judge, rowsLeft)).orElse(order.trial());
        boolean altered = sleep.isPresent() || !Arrays.equals(best.point(), searched.point());
        Status ending =
                best.breach() > 0 ? Status.NOT_CONVERGED : altered ? Target.graver(status, Status.FEASIBLE) : status;
        return new Found(
                best,
                ending,
                sleep.isPresent() ? Double.NEGATIVE_INFINITY : bound,
                List.copyOf(binding.values()),
                order.changes(),
                sleep.map(SleepSearch::curve).orElse(new double[0]));
    }

    /** Searches again under about the sleep that a plan allows. The result must keep the limits awake too. */
    private Trial withSleepInMind(Trial awake) {
        if (job.request.levers().isEmpty()) {
            return awake;
        }
        Space asleep = space.asleep(sleepSearch(awake).sketch());
        Trial again = judge.of(
                search(asleep, List.of(), awake.settings()).best().settings().awake());
        return again.breach() <= awake.breach() && again.cost() < start.cost() ? again : awake;
    }

    private SleepSearch sleepSearch(Trial awake) {
        int count = area.demand.periodCount() / area.copies();
        LikePeriods hours =
                LikePeriods.bySlot(area.demand.withPeriods(area.demand.periods().subList(0, count)));
        return new SleepSearch(
                job, area, hours, roughOf(hours, Cost.throughput().terms()).judge, awake);
    }

    private boolean gainsInEveryVariant(Trial plan) {
        if (!start.settings().equals(present.settings())) {
            return true;
        }
        int count = area.demand.periodCount() / area.copies();
        LoadCost terms = area.own(job.request.cost().terms());
        return IntStream.range(0, area.copies()).allMatch(copy -> {
            List<Demand.Period> periods = area.demand.periods().subList(copy * count, (copy + 1) * count);
            ToDoubleFunction<Trial> figure = trial -> {
                double[][] loads = Arrays.copyOfRange(trial.loads(), copy * count, (copy + 1) * count);
                return job.request.cost().isSum() ? Goal.total(periods, terms, loads) : PeakGoal.peakOf(periods, loads);
            };
            return figure.applyAsDouble(plan) < figure.applyAsDouble(start);
        });
    }

    /** These two costs treat all periods alike. With sharp borders, though, a proof needs each limit's multipliers. */
    private boolean canGroupPeriods() {
        return (job.request.cost().kind() == Cost.Kind.THROUGHPUT
                        || (job.request.cost().kind() == Cost.Kind.EXCESS && bordersMove))
                && area.demand.periodCount() > groups()
                && (bordersMove || judge.limits().isEmpty());
    }

    /** Searches a space from these settings, or else from the present ones. */
    private Search search(Space within, List<Trial> known, @Nullable Settings from) {
        Judge all = judge.within(within);
        Search search = newSearch(all, all.of(within.standing(), area.loadsBefore()), tolerance());
        known.forEach(search::consider);
        if (canGroupPeriods()) {
            Judge few = rough.get().judge.within(within);
            Search first = newSearch(
                    few, few.of(within.standing(), rough.get().loads), Math.max(tolerance(), GROUPED_TOLERANCE));
            run(first, few, from == null ? first.start() : few.nearest(from));
            Trial grouped = all.of(first.best().settings());
            search.consider(grouped);
            if (!bordersMove || grouped.breach() > 0) {
                run(search, all, bordersMove ? grouped : search.best());
            }
        } else if (aim.isEmpty() || search.best().cost() > 0 || search.best().breach() > 0) {
            run(search, all, from == null ? search.start() : all.nearest(from));
        }
        return search;
    }

    private Search newSearch(Judge of, Trial standing, double tolerance) {
        return new Search(of, standing, job.request.maxCells(), tolerance, job.budget);
    }

    /** Runs a search, and notes what holds it back. */
    private void run(Search search, Judge of, Trial from) {
        search.consider(from);
        search.run(from, smooth(of), bordersMove, !isUncertain());
        for (int limit = 0; limit < of.limits().size(); limit++) {
            note(of.limits().get(limit).name(), search.cellsBoundBy(limit));
        }
        note(
                "the number of cells",
                search.wasNarrowed()
                        ? Plan.changedCells(present.settings(), search.best().settings())
                        : List.of());
    }

    private void note(String limit, List<Integer> cells) {
        if (!limit.isEmpty() && !cells.isEmpty()) {
            binding.put(limit, new BindingLimit(limit, cells));
        }
    }

    private Rough roughOf(LikePeriods few, LoadCost terms) {
        double accuracy = bordersMove ? GROUPED_ACCURACY : Judge.ACCURACY;
        double[][] loads =
                evaluator(few.demand()).from(few.means(area.loadsBefore())).loads(accuracy);
        return new Rough(judgeOf(few.demand(), loads, terms, group -> few.counts()[group], accuracy), loads, few);
    }

private int groups() {
    return isUncertain() && area.copies() == 1 ? LikePeriods.FEW : LikePeriods.MOST;
}

    private Rough groupPeriods() {
        return roughOf(
                LikePeriods.of(area.demand, area.loadsBefore(), groups()),
                job.request.cost().terms());
    }

    /** What a search descends on. Where it is blurred, each round corrects it by the judge, so a few samples serve. */
    private Evaluator smooth(Judge of) {
        return bordersMove ? job.counted(of.evaluator().thinned(Loads.highest(area.loadsBefore()))) : of.evaluator();
    }

    /** Where leaving rows out has cost much, the moves that are kept are searched again, to make up for the others. */
    private RowChoice.Order order(Trial searched, boolean proven, Parameters inForce) {
        RowChoice rows = new RowChoice(job, area, judge, start, inForce, period -> 1);
        RowChoice.Order order = rowsOf(searched, proven, rows, inForce);
        if (order.trial().breach() == 0
                && order.trial().cost() - searched.cost() <= LOSS_BORNE * Math.abs(start.cost() - searched.cost())) {
            return order;
        }
        return rows.better(
                rowsOf(
                        search(rows.narrowed(space, searched.settings()), List.of(), searched.settings())
                                .best(),
                        false,
                        rows,
                        inForce),
                order);
    }

    /** Grouped periods choose the rows where they can, and all periods judge that choice. */
    private RowChoice.Order rowsOf(Trial searched, boolean proven, RowChoice rows, Parameters inForce) {
        if (bordersMove && canGroupPeriods()) {
            Judge few = rough.get().judge;
            RowChoice.Order order = new RowChoice(
                            job,
                            area,
                            few,
                            few.of(start.settings()),
                            inForce,
                            group -> rough.get().periods.counts()[group])
                    .best(few.of(searched.settings()), false);
            Trial trial = order.trial().settings().equals(searched.settings())
                    ? searched
                    : judge.of(order.trial().settings());
            if (trial.breach() == 0) {
                return new RowChoice.Order(trial, order.changes());
            }
        }
        return rows.best(searched, proven);
    }

private boolean isUncertain() {
    return bordersMove && job.request.isForAir() && job.request.cost().kind() == Cost.Kind.THROUGHPUT && job.model.source.calibration().isPresent();
}

    private double tolerance() {
        return Math.max(job.request.tolerance(), bordersMove ? BLURRED_TOLERANCE : 0);
    }

    private Judge judgeOf(Demand demand, double[][] before, LoadCost terms, IntUnaryOperator counts, double accuracy) {
        Evaluator sharp = evaluator(demand).from(before);
        Goal goal = job.request.cost().kind() == Cost.Kind.PEAK
                ? new PeakGoal(demand, before, bordersMove ? BLURRED_LEVELLING : SHARP_LEVELLING)
                : new SumGoal(demand, isUncertain() ? new Cost.Expected(terms, LOAD_ERROR) : terms, counts, factor);
        return new Judge(sharp, space, goal, AreaLimits.of(job, area, sharp, before, aim), accuracy);
    }

    private Evaluator evaluator(Demand demand) {
        return job.counted(area.evaluator(demand, job.request.solve().threads()));
    }

    private Trial trial(Forecast forecast) {
        return judge.of(
                forecast.settings()
                        .select(area.cells)
                        .including(space.standing().levers(), area.network()),
                area.loadsOf(forecast));
    }
}
