package dev.plateau.solver.planning;

import dev.plateau.model.Network;
import dev.plateau.model.Settings;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.evaluation.Evaluator;
import dev.plateau.model.evaluation.WeakHandovers;
import dev.plateau.solver.Status;
import dev.plateau.solver.method.CoverageLimit;
import dev.plateau.solver.method.EdgeLimit;
import dev.plateau.solver.method.Goal;
import dev.plateau.solver.method.Judge;
import dev.plateau.solver.method.Judge.Trial;
import dev.plateau.solver.method.Limit;
import dev.plateau.solver.method.LoadLimit;
import dev.plateau.solver.method.PeakGoal;
import dev.plateau.solver.method.RadioLimit;
import dev.plateau.solver.method.Search;
import dev.plateau.solver.method.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Puts a request to the general {@link Search}, as a goal, a space and limits. */
final class Searching {
    /** With blurred borders no gap proves anything, and a smaller one than this changes no plan that matters. */
    private static final double BLURRED_TOLERANCE = 1e-3;

    /** The share of the peak to which loads are levelled: with blurred borders, and with sharp ones. */
    private static final double BLURRED_LEVELLING = 0.007;

    private static final double SHARP_LEVELLING = 5e-4;

    private final Planning planning;
    private final PlanRequest request;
    private final OptionalDouble aim;
    private final Model model;
    private final Ranges ranges;
    private final boolean bordersMove;
    private final Forecast before;
    private final Judge judge;
    private final List<Limit> limits = new ArrayList<>();
    private final Evaluator sharp;

    /** With an aim, no load may pass it. */
    Searching(Planning planning, PlanRequest request, OptionalDouble aim) {
        this.planning = planning;
        this.request = request;
        this.aim = aim;
        model = planning.model;
        ranges = new Ranges(model, request, planning.baseline);
        bordersMove = ranges.movesBorders(model.rule);
        before = planning.before();
        sharp = planning.evaluator().from(before.loads());
        addLimits();
        Space space = new Space(
                model.demand.network(),
                ranges.lowest(),
                ranges.highest(),
                planning.baseline,
                request.changePrice(),
                request.movePrice());
        judge = new Judge(sharp, space, goal(), limits);
    }

    /** Whether an exact solver's plan keeps the limits that the solver does not know. */
    static boolean accepts(Planning planning, PlanRequest request, Outcome solved) {
        Network network = planning.model.demand.network();
        boolean unlimited = request.minSinrDb().isEmpty()
                && network.cells().stream()
                        .noneMatch(
                                cell -> cell.isProtected() || cell.radioMaxDbm().isPresent());
        Settings present = Settings.present(network);
        long moved = IntStream.range(0, network.cellCount())
                .filter(cell -> solved.after().settings().powerDbm(cell) != present.powerDbm(cell))
                .count();
        return moved <= request.maxCells()
                && (unlimited
                        || new Searching(planning, request, OptionalDouble.empty())
                                        .trial(solved.after())
                                        .breach()
                                == 0);
    }

    /** The goal of a cost that is a sum. */
    static Goal sum(Cost cost, Demand demand, Forecast before) {
        double total = cost.kind() == Cost.Kind.EXCESS
                ? (double) demand.periodCount() * demand.network().cellCount()
                : Math.abs(Goal.total(demand.periods(), cost.terms(), before.loads()));
        return Goal.sum(demand, cost.terms(), total > 0 ? 1 / total : 1);
    }

    /** Finds a plan that is no worse than these, nor than one with power alone. */
    Outcome run(List<Forecast> known) {
        double tolerance = Math.max(request.tolerance(), bordersMove ? BLURRED_TOLERANCE : 0);
        Search search = new Search(judge, trial(before), request.maxCells(), tolerance, planning.budget);
        known.forEach(forecast -> search.consider(trial(forecast)));
        if (ranges.movesOffsets()) {
            search.consider(trial(withPowerAlone(known)));
        }
        if (aim.isEmpty() || search.best().cost() > 0 || search.best().breach() > 0) {
            search.run(search.start(), bordersMove ? planning.evaluator() : sharp, bordersMove);
        }
        Trial best = search.best();
        boolean convex = !bordersMove
                && request.cost().kind() != Cost.Kind.PEAK
                && request.cost().kind() != Cost.Kind.OTHER;
        double bound = aim.isPresent() ? Math.max(0, search.bound()) : search.bound();
        boolean proven =
                best.breach() == 0 && (convex ? best.cost() - bound <= tolerance : aim.isPresent() && best.cost() == 0);
        Status status = proven
                ? Status.OPTIMAL
                : planning.budget.isSpent() || best.breach() > 0 ? Status.NOT_CONVERGED : Status.FEASIBLE;
        return new Outcome(
                best.settings().equals(before.settings()) ? before : model.forecast(best.settings(), best.loads()),
                status,
                OptionalDouble.empty(),
                request.solve().targetPeak(),
                convex && aim.isEmpty() && Double.isFinite(bound) ? OptionalDouble.of(bound) : OptionalDouble.empty(),
                binding(search));
    }

    private Forecast withPowerAlone(List<Forecast> known) {
        PlanRequest powerAlone = request.toBuilder().maxOffsetDb(0).build();
        if (request.cost().kind() == Cost.Kind.PEAK) {
            return planning.lowestPeak(powerAlone).after();
        }
        return new Searching(planning, powerAlone, aim).run(known).after();
    }

    private Trial trial(Forecast forecast) {
        return judge.of(forecast.settings(), forecast.loads());
    }

    private Goal goal() {
        return request.cost().kind() == Cost.Kind.PEAK
                ? new PeakGoal(model.demand, before.loads(), bordersMove ? BLURRED_LEVELLING : SHARP_LEVELLING)
                : sum(request.cost(), model.demand, before);
    }

    private void addLimits() {
        Network network = model.demand.network();
        RadioLimit radios = new RadioLimit(network);
        if (!radios.isEmpty()) {
            limits.add(radios);
        }
        int[] guarded = IntStream.range(0, network.cellCount())
                .filter(cell -> network.cell(cell).isProtected())
                .toArray();
        if (guarded.length > 0) {
            limits.add(new LoadLimit("protected", model.demand, guarded, before::load));
        }
        if (request.minSinrDb().isPresent()) {
            limits.add(new EdgeLimit(
                    sharp.at(planning.baseline, 0), request.minSinrDb().getAsDouble(), request.maxEdgeLossDb()));
        }
        if (model.options.minRsrpDbm.isPresent() && ranges.movesOffsets()) {
            double reachDb = 2 * request.maxOffsetDb()
                    + request.solve().maxCutDb().orElse(request.cost().defaultMaxCutDb());
            WeakHandovers loss = new WeakHandovers(
                    sharp,
                    model.options.minRsrpDbm.getAsDouble(),
                    ranges.lowest().powersDbm(),
                    reachDb);
            limits.add(new CoverageLimit(Coverage.RSRP_FLOOR, loss));
        }
        if (aim.isPresent()) {
            int[] all = IntStream.range(0, network.cellCount()).toArray();
            List<Demand.Period> periods = model.demand.periods();
            limits.add(new LoadLimit(
                    "",
                    model.demand,
                    all,
                    (row, cell) -> Math.max(aim.getAsDouble(), periods.get(row).standingLoads()[cell])));
        }
    }

    private List<BindingLimit> binding(Search search) {
        List<BindingLimit> binding = new ArrayList<>();
        for (int limit = 0; limit < limits.size(); limit++) {
            binding.add(new BindingLimit(limits.get(limit).name(), search.cellsBoundBy(limit)));
        }
        binding.removeIf(limit -> limit.name().isEmpty() || limit.cells().isEmpty());
        if (search.wasNarrowed()) {
            binding.add(new BindingLimit(
                    "the number of cells",
                    Plan.changedCells(before.settings(), search.best().settings())));
        }
        return binding;
    }
}
