package dev.plateau.solver.planning;

import dev.plateau.model.LoadCost;
import dev.plateau.model.Settings;
import dev.plateau.model.energy.SleepSchedule;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.lever.Parameters;
import dev.plateau.solver.Status;
import dev.plateau.solver.method.Goal;
import dev.plateau.solver.method.Judge;
import dev.plateau.solver.method.Judge.Trial;
import dev.plateau.solver.method.Loads;
import dev.plateau.solver.method.PeakGoal;
import dev.plateau.solver.method.Search;
import dev.plateau.solver.method.Space;
import dev.plateau.solver.method.Target;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts one area of a job to the general {@link Search}, as a goal, a space and limits. */
final class AreaSearch {
    /** With blurred borders no gap proves anything, and a smaller one than this changes no plan that matters. */
    private static final double BLURRED_TOLERANCE = 1e-3;

    /** Grouped periods mistake a cost's gap by about this much, so with sharp borders the periods take over there. */
    private static final double GROUPED_TOLERANCE = 1e-3;

    /** Leaving rows out may cost this share of the gain before the rest is searched again. */
    private static final double LOSS_BORNE = 0.05;

    /** Where it still costs this share, all rows are tried. */
    private static final double MOST_LOSS = 0.2;

    /** The settings of a cell that gets this busy are for its busy hours, in which nothing near it sleeps. */
    private static final double BUSY_LOAD = 0.4;

    private final Job job;
    private final Area area;
    private final OptionalDouble aim;
    private final boolean bordersMove;
    private final Space space;
    private final AreaJudges judges;
    private final Judge judge;
    private final Trial present;

    /** The allowed settings nearest to the present ones. */
    private final Trial start;

    private final Map<String, BindingLimit> binding = new LinkedHashMap<>();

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
        judges = new AreaJudges(job, area, space, aim);
        bordersMove = judges.bordersMove;
        judge = judges.all;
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
        Trial best = search.best();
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
                judges.smooth(within),
                bordersMove);
        return new Found(best, Status.FEASIBLE, Double.NEGATIVE_INFINITY, List.of(), List.of(), new double[0]);
    }

    /** The one judgement at the end: of the plan as it will be entered, against every limit and against no change. */
    private Found conclude(Trial searched, Status status, double bound) {
        RowChoice.Order order = entered(searched, status == Status.OPTIMAL);
        if (job.request.sleep().isPresent() && order.trial().breach() == 0) {
            return withSleep(order, Target.graver(status, Status.FEASIBLE));
        }
        Trial best = order.trial();
        boolean altered = !Arrays.equals(best.point(), searched.point());
        Status ending =
                best.breach() > 0 ? Status.NOT_CONVERGED : altered ? Target.graver(status, Status.FEASIBLE) : status;
        return new Found(
                best,
                ending,
                bound,
                List.copyOf(binding.values()),
                order.changes(),
                new double[SleepSearch.CURVE_PERCENT + 1]);
    }

    private RowChoice.Order entered(Trial searched, boolean whole) {
        RowChoice.Order order = job.request
                .inForce()
                .map(inForce -> order(searched, whole, inForce))
                .orElse(new RowChoice.Order(searched, List.of()));
        return job.request.isForAir() && start.breach() == 0 && !gainsInEveryVariant(order.trial())
                ? new RowChoice.Order(start, List.of())
                : order;
    }

    private Found withSleep(RowChoice.Order awake, Status status) {
        SleepSearch sleep = new SleepSearch(job, area, judges.hours(), awake.trial());
        RowChoice.Order order = job.request.levers().isEmpty() ? awake : withSleepInMind(awake, sleep.sketch());
        Trial best = sleep.best(judge, order.trial(), job.request.maxRows() - order.rows());
        return new Found(
                best,
                job.budget.isSpent() ? Status.NOT_CONVERGED : status,
                Double.NEGATIVE_INFINITY,
                List.copyOf(binding.values()),
                order.changes(),
                sleep.curve());
    }

    /**
     * Adjusts a plan to a schedule, on the relations that it has. It must still keep the limits awake. A whole new search would gain
     * no more, and would fit the samples' noise a second time.
     */
    private RowChoice.Order withSleepInMind(RowChoice.Order awake, SleepSchedule schedule) {
        Settings from = awake.trial().settings();
        double[] highest = Loads.highest(awake.trial().loads());
        Judge byHour = judges.hours()
                .judge()
                .within(space.asleep(
                        schedule,
                        from,
                        (lever, cell) ->
                                highest[cell] > BUSY_LOAD || lever.effect().pullDb() != 0));
        Trial before = byHour.nearest(from);
        Settings found = newSearch(byHour, before, tolerance())
                .nudge(before, judges.smooth(byHour))
                .settings()
                .awake();
        RowChoice.Order again = found.equals(from) ? awake : entered(judge.of(found), true);
        return again.trial().breach() == 0 && again.trial().settings().equals(found) ? again : awake;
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

    /** Searches a space from these settings, or else from the present ones. */
    private Search search(Space within, List<Trial> known, @Nullable Settings from) {
        Judge all = judge.within(within);
        Search search = newSearch(all, all.of(within.standing(), area.loadsBefore()), tolerance());
        known.forEach(search::consider);
        AreaJudges.Grouped like = judges.like().orElse(null);
        if (like != null) {
            Judge few = like.judge().within(within);
            Search first =
                    newSearch(few, few.of(within.standing(), like.loads()), Math.max(tolerance(), GROUPED_TOLERANCE));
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
        search.run(from, judges.smooth(of), bordersMove, !judges.uncertain);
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

    /**
     * Where leaving rows out has cost much, the moves that are kept are searched again, to make up for the others. Where that fails
     * too, it may be the rows of little worth that kept a limit.
     */
    private RowChoice.Order order(Trial searched, boolean whole, Parameters inForce) {
        RowChoice rows = new RowChoice(job, area, judge, start, inForce, period -> 1);
        BiPredicate<RowChoice.Order, Double> serves =
                (order, loss) -> order.trial().breach() == 0
                        && order.trial().cost() - searched.cost() <= loss * Math.abs(start.cost() - searched.cost());
        RowChoice.Order order = rowsOf(searched, whole, rows, inForce);
        if (!serves.test(order, LOSS_BORNE)) {
            Trial again = search(rows.narrowed(space, searched.settings()), List.of(), searched.settings())
                    .best();
            order = rows.better(rowsOf(again, false, rows, inForce), order);
        }
        return serves.test(order, MOST_LOSS) || job.request.maxRows() < Integer.MAX_VALUE
                ? order
                : rows.better(rows.longest(searched.settings()), order);
    }

    /** Grouped periods choose the rows where they can, and all periods judge that choice. */
    private RowChoice.Order rowsOf(Trial searched, boolean whole, RowChoice rows, Parameters inForce) {
        AreaJudges.Grouped like = bordersMove ? judges.like().orElse(null) : null;
        if (like != null) {
            Judge few = like.judge();
            RowChoice.Order order = new RowChoice(
                            job,
                            area,
                            few,
                            few.of(start.settings()),
                            inForce,
                            group -> like.periods().counts()[group])
                    .best(few.of(searched.settings()), whole);
            Trial trial = order.trial().settings().equals(searched.settings())
                    ? searched
                    : judge.of(order.trial().settings());
            if (trial.breach() == 0) {
                return new RowChoice.Order(trial, order.changes());
            }
        }
        return rows.best(searched, whole);
    }

    private double tolerance() {
        return Math.max(job.request.tolerance(), bordersMove ? BLURRED_TOLERANCE : 0);
    }

    private Trial trial(Forecast forecast) {
        return judge.of(
                forecast.settings()
                        .select(area.cells)
                        .including(space.standing().levers(), area.network()),
                area.loadsOf(forecast));
    }
}
