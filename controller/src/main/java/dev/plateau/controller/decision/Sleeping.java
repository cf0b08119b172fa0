package dev.plateau.controller.decision;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.domain.CellLists;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.Intent;
import dev.plateau.controller.domain.ObservedCell;
import dev.plateau.controller.domain.PluginCalls;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.SleepSetting;
import dev.plateau.controller.estimate.Estimate;
import dev.plateau.controller.guard.DataChecks;
import dev.plateau.controller.guard.GuardBounds;
import dev.plateau.controller.guard.Guards;
import dev.plateau.controller.lever.Levers;
import dev.plateau.controller.week.Week;
import dev.plateau.model.energy.EnergyModel;
import dev.plateau.model.energy.SleepSchedule;
import dev.plateau.model.lever.Address;
import dev.plateau.plugin.CellPlan;
import dev.plateau.plugin.Guard;
import dev.plateau.solver.SolveOptions;
import dev.plateau.solver.planning.Cost;
import dev.plateau.solver.planning.Forecast;
import dev.plateau.solver.planning.PlanOptions;
import dev.plateau.solver.planning.PlanRequest;
import dev.plateau.solver.planning.Planner;
import dev.plateau.solver.planning.SleepRequest;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Lets sleep follow the forecast. A sleep is written to end before a cell that covers for it is expected to be busy, so the
 * adapter wakes the radio in time by itself. The model holds only the cells that are awake, and each hour asks who else may sleep.
 */
final class Sleeping {
    /** A cover may get this much busier than a new sleep may make it, so that radios do not go off and on. */
    private static final double WAKE_MARGIN = 0.15;

    private static final Duration STEP = Duration.ofMinutes(30);

    /** A shorter sleep is not worth its writes. A longer one would outlast a dead controller's forecast. */
    private static final Duration SHORTEST = Duration.ofHours(2);

    private static final Duration LONGEST = Duration.ofHours(8);

    /** For one hour's new sleeps. It is the limit on loads that mostly binds. */
    private static final double MOST_THROUGHPUT_LOSS = 0.5;

    private final DomainSnapshot domain;
    private final Week week;
    private final Estimate estimate;
    private final double[] loads;
    private final Instant now;
    private final Map<Long, double[]> growthBySteps = new HashMap<>();

    Sleeping(DomainSnapshot domain, Week week, Estimate estimate) {
        this.domain = domain;
        this.week = week;
        this.estimate = estimate;
        loads = estimate.loads();
        now = domain.state().periodEnd();
    }

    static double wakeLoad(Policy policy) {
        return policy.limits().maxSleepLoad() + WAKE_MARGIN;
    }

    /** Wakes the radios that are needed within the half hour, and would sleep on. */
    Optional<Decision> wakes() {
        return Waking.of(
                domain,
                cell -> busyCover(cell, 1)
                        .or(() -> busyCover(cell, 0))
                        .map(cover -> domain.cells().get(cover).name() + " is getting busy"));
    }

    /** Starts sleeps, and puts off the ends of those that can go on. */
    Optional<Decision> sleeps(Levers levers, GoalPlanner objective, GuardBounds bounds, PluginCalls plugins) {
        if (Waking.whyNoneMaySleep(domain).isPresent()
                || !week.knowsTheDay()
                || DataChecks.timing(domain.state()).isPresent()) {
            return Optional.empty();
        }
        boolean newHour =
                !domain.state().periodStart().truncatedTo(ChronoUnit.HOURS).equals(now.truncatedTo(ChronoUnit.HOURS));
        List<List<Intent>> started = newHour ? started(levers, objective, bounds, plugins) : List.of();
        List<List<Intent>> prolonged = prolonged(!started.isEmpty());
        List<List<Intent>> radios =
                Stream.concat(started.stream(), prolonged.stream()).toList();
        List<Intent> intents = IntStream.range(0, radios.size())
                .boxed()
                .flatMap(radio -> radios.get(radio).stream()
                        .map(intent -> new Intent(intent.setting(), intent.from(), intent.to(), radio)))
                .toList();
        String reason = (sentence("Putting to sleep: ", started) + sentence("Sleeping on: ", prolonged)).strip();
        return intents.isEmpty()
                ? Optional.empty()
                : Optional.of(Decision.plain(CycleRecord.Result.MOVED, Purpose.PLAN, reason, intents)
                        .under(domain.state().control()));
    }

    private List<List<Intent>> started(Levers levers, GoalPlanner objective, GuardBounds bounds, PluginCalls plugins) {
        List<String> guards = plugins.names(Guard.class);
        Map<Integer, Setting> candidates = new LinkedHashMap<>();
        for (ObservedCell cell : domain.modelledMembers()) {
            domain.settings()
                    .stored(Address.of(SleepSetting.LEVER.parameter(), cell.name()))
                    .filter(sleep -> sleep.isAtRest()
                            && domain.settings().isFree(sleep)
                            && domain.settings().allows(sleep, endAfter(SHORTEST)))
                    .filter(sleep -> maySleep(cell) && !bounds.isHeldBy(guards, cell.index()))
                    .ifPresent(sleep -> candidates.put(cell.index(), sleep));
        }
        if (candidates.isEmpty()) {
            return List.of();
        }

        PlanOptions.Builder options = objective.options(estimate);
        // A single user under the floor bars a sleep, and levels on other carriers are inferred. So the floor is that
        // of service.
        DoubleStream.of(domain.policy().outlook().minServiceDbm())
                .filter(Double::isFinite)
                .forEach(options::minRsrpDbm);
        Forecast after = Planner.of(
                        estimate.network(), TrafficAhead.periods(domain, week, estimate, SHORTEST), options.build())
                .plan(levers.holdAll(PlanRequest.builder())
                        .solve(SolveOptions.builder()
                                .ignoreUnsampledCells()
                                .threads(domain.policy().model().threadsToUse())
                                .build())
                        .cost(Cost.throughput())
                        .sleep(SleepRequest.of(EnergyModel.defaults(estimate.network()))
                                .maxLoss(MOST_THROUGHPUT_LOSS)
                                .maxLoad(domain.policy().limits().maxSleepLoad())
                                .among(candidates::containsKey))
                        .build())
                .after();
        SleepSchedule schedule = after.settings().asleep().orElse(SleepSchedule.none(loads.length));
        IntPredicate sleeps = cell -> candidates.containsKey(cell)
                && IntStream.range(0, after.periodCount())
                        .allMatch(period -> schedule.asleep(
                                cell, after.start(period).orElseThrow().toLocalDateTime()));
        List<CellPlan> plan = domain.modelledMembers().stream()
                .map(cell -> new CellPlan(
                        cell,
                        sleeps.test(cell.index()) ? Map.of(Policy.SLEEP, 1.0) : Map.of(),
                        loads[cell.index()],
                        after.load(0, cell.index())))
                .toList();
        List<Setting> chosen = candidates.entrySet().stream()
                .filter(cell -> sleeps.test(cell.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        if (chosen.isEmpty()
                || Guards.review(domain, plan, "veto of sleep", plan, plugins).isPresent()) {
            return List.of();
        }
        List<List<Intent>> radios = new ArrayList<>();
        double room = domain.policy().limits().maxCellsPerCycle();
        for (List<Setting> radio : Waking.byRadio(domain, chosen)) {
            room -= radio.size();
            if (room >= 0 && isWhole(radio)) {
                radios.add(radio.stream()
                        .map(sleep -> Intent.of(sleep, endAfter(SHORTEST)))
                        .toList());
            }
        }
        return radios;
    }

    /** A write costs the domain a period, so ends are put off together, and only when one is near or a write is due anyway. */
    private List<List<Intent>> prolonged(boolean writesAnyway) {
        List<Setting> sleeps =
                Waking.sleeps(domain).stream().filter(domain.settings()::isFree).toList();
        Instant soon =
                now.plus(Duration.between(domain.state().periodStart(), now).multipliedBy(3));
        List<List<Intent>> radios = new ArrayList<>();
        for (List<Setting> radio : Waking.byRadio(domain, sleeps)) {
            Duration safe = radio.stream()
                    .map(sleep -> safeFor(domain.cell(sleep.cell()).orElseThrow()))
                    .min(Duration::compareTo)
                    .orElseThrow();
            if (radio.stream()
                    .allMatch(sleep -> SleepSetting.end(sleep.value()).isBefore(now.plus(SHORTEST))
                            && sleep.value() <= endAfter(safe.minus(STEP)))) {
                radios.add(radio.stream()
                        .map(sleep -> Intent.of(sleep, endAfter(safe)))
                        .toList());
            }
        }
        return writesAnyway
                        || radios.stream()
                                .anyMatch(radio ->
                                        !SleepSetting.end(radio.get(0).from()).isAfter(soon))
                ? radios
                : List.of();
    }

    /** Enough reports show who would lose service, its neighbours are all there and stay calm, and one of its sector could take its load. */
    private boolean maySleep(ObservedCell cell) {
        double most = domain.policy().limits().maxSleepLoad();
        List<ObservedCell> around = domain.neighbours(cell);
        return !cell.isHeld()
                && week.reportCount(cell.index()) >= domain.policy().outlook().minReports()
                && highestLoad(cell) < most
                && around.stream()
                        .allMatch(near ->
                                !near.isOffAir() && !near.isGap() && highestLoad(near) < wakeLoad(domain.policy()))
                && around.stream()
                        .anyMatch(near -> !near.carrier().equals(cell.carrier())
                                && near.index() < loads.length
                                && highestLoad(near) + highestLoad(cell) / 2 < most);
    }

    /** Whether these are all the cells of their radio, also counting those that are not modelled. */
    private boolean isWhole(List<Setting> radio) {
        String name = domain.described()
                .get(domain.cell(radio.get(0).cell()).orElseThrow().index())
                .radio();
        return name.isEmpty()
                || domain.described().stream()
                                .filter(cell -> cell.radio().equals(name))
                                .count()
                        == radio.size();
    }

    /** Until half an hour before a cover is expected to be busy. */
    private Duration safeFor(ObservedCell cell) {
        long steps = 0;
        while (steps < LONGEST.dividedBy(STEP)
                && !cell.isHeld()
                && busyCover(cell, steps + 2).isEmpty()) {
            steps++;
        }
        return STEP.multipliedBy(steps);
    }

    private Optional<Integer> busyCover(ObservedCell cell, long steps) {
        return week.takersOf(cell.index()).stream()
                .filter(cover -> loadAfter(cover, steps) > wakeLoad(domain.policy()))
                .findFirst();
    }

    private double highestLoad(ObservedCell cell) {
        return cell.index() >= loads.length
                ? 0
                : LongStream.rangeClosed(0, SHORTEST.dividedBy(STEP))
                        .mapToDouble(steps -> loadAfter(cell.index(), steps))
                        .max()
                        .orElseThrow();
    }

    private double loadAfter(int cell, long steps) {
        return loads[cell]
                * growthBySteps
                        .computeIfAbsent(steps, count -> week.growth(loads, now.plus(STEP.multipliedBy(count))))[cell];
    }

    private double endAfter(Duration length) {
        return (double) now.plus(length).getEpochSecond();
    }

    private static String sentence(String opening, List<List<Intent>> radios) {
        return radios.isEmpty()
                ? ""
                : opening
                        + CellLists.brief(radios.stream()
                                .flatMap(List::stream)
                                .map(intent -> intent.setting().cell())
                                .toList())
                        + ". ";
    }
}
