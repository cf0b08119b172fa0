package dev.plateau.solver.planning;

import dev.plateau.model.energy.EnergyModel;
import dev.plateau.model.energy.Radios;
import dev.plateau.model.energy.SleepSchedule;
import dev.plateau.model.evaluation.Displacement;
import dev.plateau.model.evaluation.LikePeriods;
import dev.plateau.solver.method.Goal;
import dev.plateau.solver.method.Judge;
import dev.plateau.solver.method.Judge.Trial;
import dev.plateau.solver.method.Loads;
import dev.plateau.solver.method.SumGoal;
import dev.plateau.solver.planning.SleepRound.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds when an area's radios sleep, under settings that are otherwise fixed. Rounds of steps are judged on the mean of each hour
 * of the week. They make one list, the cheapest first, so any saving is a start of that list. The one that is chosen is then
 * judged on every period.
 */
final class SleepSearch {
    /** The curve has a point for each percent of throughput up to this, which is as far as anyone would go. */
    static final int CURVE_PERCENT = 12;

    /** A round adds this share of the flows awake, or the next share of those added so far. */
    private static final double LEAST_A_ROUND = 0.015;

    private static final double GROWTH_A_ROUND = 0.7;

    private static final int MOST_ROUNDS = 20;
    private static final int MOST_CHECKS = 10;

    /** The hours' means mistake the flows a little, so each check aims at this share of the last one's, and ends on at least the next share of the budget. */
    private static final double AIM = 0.98;

    private static final double ENOUGH = 0.92;

    /** Loads that differ by less are the same, to the accuracy of a judgement. */
    private static final double SAME_LOAD = 1e-3;

    private final Job job;
    private final Area area;
    private final SleepRequest request;
    private final EnergyModel energy;
    private final LikePeriods hours;
    private final Judge byHour;
    private final Trial awake;
    private final double awakeFlows;

    private final List<Step> steps = new ArrayList<>();

    /** For each radio, the slots in which it may yet go to sleep. */
    private final long[] open;

    /** Lists the steps for a plan, from which the loss is counted. */
    SleepSearch(Job job, Area area, AreaJudges.Grouped hours, Trial awake) {
        this.job = job;
        this.area = area;
        this.hours = hours.periods();
        byHour = hours.judge();
        this.awake = awake;
        request = job.request.sleep().orElseThrow();
        energy = request.energy().select(area.cells, area.network());
        awakeFlows = flows(awake.loads());

        open = IntStream.range(0, energy.radios().count())
                .mapToLong(radio -> maySleep(radio) ? (1L << SleepSchedule.SLOTS) - 1 : 0)
                .toArray();
        list(flowsAt(Math.max(request.maxLoss(), CURVE_PERCENT / 100.0)));
    }

    /** The schedule that the budget allows, by the hours' means. */
    SleepSchedule sketch() {

        return schedule(within(awakeFlows * mostGrowth()));
    }

    /**
     * The most sleep that a judge of all periods finds within the budget and every limit, in so many rows. It takes the plan that
     * the steps were listed for, or one near it. The loss is counted from whichever of the two gives users more.
     */
    Trial best(Judge all, Trial plan, int mostRows) {
        double planFlows = flows(plan.loads());
        double budget = Math.min(awakeFlows, planFlows) * (1 + mostGrowth()) - planFlows;

        long[] woken = new long[open.length];
        Trial best = plan;
        double aim = AIM * budget;
        for (int check = 0; check < MOST_CHECKS; check++) {
            SleepSchedule schedule = served(all, plan, inRows(within(aim), mostRows), woken);
            if (best.settings().equals(plan.settings().withSleep(schedule))) {
                break;
            }
            Trial trial = all.of(plan.settings().withSleep(schedule));
            double added = flows(trial.loads()) - planFlows;
            boolean sound = !wakeNearCongestion(plan, trial, schedule, woken);
            if (sound && trial.breach() > plan.breach()) {
                aim -= Math.max(Math.abs(aim), LEAST_A_ROUND * awakeFlows) / 4;
            } else if (sound && added <= budget && (best != plan || added >= ENOUGH * budget)) {
                return trial;
            } else {
                best = sound && added <= budget ? trial : best;
                aim += Math.pow(AIM, check + 1) * budget - added;
            }
        }
        return best;
    }

    /** For each percent of throughput from 0, the watts that it saves. */
    double[] curve() {
        return IntStream.rangeClosed(0, CURVE_PERCENT)
                .mapToDouble(percent -> within(flowsAt(percent / 100.0)).stream()
                                .mapToDouble(Step::watts)
                                .sum()
                        / hours.groupOf().length)
                .toArray();
    }

    /** Lists steps until they add this many flows. */
    private void list(double mostFlows) {
        double[][] ceilings = ceilings();
        Trial first = byHour.of(awake.settings().withSleep(schedule(steps)));
        Trial reached = first;
        Map<Integer, Displacement> found = displacements(first);
        for (int round = 0; round < MOST_ROUNDS && job.budget.allowsStep(0, Loads.peak(awake.loads())); round++) {
            double allowed =
                    Math.max(LEAST_A_ROUND * awakeFlows, GROWTH_A_ROUND * (hourlyFlows(reached) - hourlyFlows(first)));
            List<SleepRound.Option> options = found.entrySet().stream()
                    .map(own -> new SleepRound.Option(
                            own.getKey(), open[own.getKey()] & ~own.getValue().unserved(), own.getValue()))
                    .toList();
            List<Step> more = new SleepRound(hours, energy, reached, ceilings).take(options, allowed);
            if (more.isEmpty()) {
                return;
            }
            Trial trial = byHour.of(awake.settings()
                    .withSleep(schedule(
                            Stream.concat(steps.stream(), more.stream()).toList())));
            if (trial.breach() > first.breach()) {
                barTheWorst(more);
                continue;
            }
            addScaled(more, hourlyFlows(trial) - hourlyFlows(reached));
            if (hourlyFlows(trial) - hourlyFlows(first) > mostFlows) {
                return;
            }
            reached = trial;
            found = displacements(trial);
        }
    }

    /** Of a round that broke a limit: the steps that cause half of the shortfalls, those that save least for it first. */
    private void barTheWorst(List<Step> round) {
        double left = round.stream()
                        .mapToDouble(step -> Math.max(0, step.shortfall()))
                        .sum()
                / 2;
        List<Step> worstFirst = round.stream()
                .sorted(Comparator.comparingDouble((Step step) -> -step.shortfall() / step.watts())
                        .thenComparingDouble(step -> -step.price()))
                .toList();
        for (Step step : worstFirst.subList(0, (round.size() + 1) / 2)) {
            open[step.radio()] &= left >= 0 ? ~step.slots() : -1;
            left -= Math.max(0, step.shortfall());
        }
    }

    /** By radio, for the trial that was last judged. */
    private Map<Integer, Displacement> displacements(Trial at) {
        int[] radios = IntStream.range(0, open.length)
                .filter(radio -> open[radio] != 0)
                .toArray();
        List<Displacement> found = Displacement.of(
                byHour.evaluator(),
                at.loads(),
                Arrays.stream(radios)
                        .mapToObj(radio ->
                                new Displacement.Candidate(energy.radios().cells(radio), open[radio]))
                        .toList(),
                new Displacement.Floors(
                        job.model.options.minRsrpDbm.orElse(Double.NEGATIVE_INFINITY),
                        job.request.minSinrDb().orElse(Double.NEGATIVE_INFINITY)));
        Map<Integer, Displacement> byRadio = new TreeMap<>();
        IntStream.range(0, radios.length).forEach(place -> byRadio.put(radios[place], found.get(place)));
        return byRadio;
    }

    /** What the round really added beyond its own estimate is laid on its steps, by their watts. */
    private void addScaled(List<Step> more, double flows) {
        double perWatt = (flows - more.stream().mapToDouble(Step::flows).sum())
                / more.stream().mapToDouble(Step::watts).sum();
        more.forEach(step -> steps.add(new Step(
                step.radio(), step.slots(), step.flows() + perWatt * step.watts(), step.watts(), step.shortfall())));
    }

    /** The mean load at which a cell would reach the limit on the busiest such day, or would break another limit on loads. */
    private double[][] ceilings() {
        double[][] means = hours.means(awake.loads());
        double[][] ceilings = new double[means.length][];
        Arrays.setAll(
                ceilings,
                hour -> IntStream.range(0, area.cells.length)
                        .mapToDouble(cell -> ceiling(hour, cell))
                        .toArray());
        for (int row = 0; row < awake.loads().length; row++) {
            int hour = hours.groupOf()[row % hours.groupOf().length];
            for (int cell = 0; cell < area.cells.length; cell++) {
                double overMean = (awake.loads()[row][cell] + SAME_LOAD) / (means[hour][cell] + SAME_LOAD);
                ceilings[hour][cell] = Math.min(ceilings[hour][cell], request.maxLoad() / overMean);
            }
        }
        return ceilings;
    }

    private double ceiling(int hour, int cell) {
        return byHour.limits().stream()
                .mapToDouble(limit -> limit.ceiling(hour, cell))
                .reduce(request.maxLoad(), Math::min);
    }

    /** Steps that are each safe may together strand a user. Its own cell then stays awake, after which nobody can be stranded. */
    private SleepSchedule served(Judge all, Trial plan, List<Step> chosen, long[] woken) {
        long[] stranded = all.evaluator().stranded(plan.settings().withSleep(schedule(chosen, woken)));
        IntStream.range(0, stranded.length)
                .forEach(cell -> woken[energy.radios().radioOf(cell)] |= stranded[cell]);
        return schedule(chosen, woken);
    }

    /** Users who move also interfere anew. Where that congests a cell, the sectors around it wake for that hour. Returns whether any did. */
    private boolean wakeNearCongestion(Trial plan, Trial trial, SleepSchedule schedule, long[] woken) {
        boolean any = false;
        for (int row = 0; row < trial.loads().length; row++) {
            for (int cell = 0; cell < area.cells.length; cell++) {
                double before = plan.loads()[row][cell];
                if (trial.loads()[row][cell] > (before > request.maxLoad() ? before + SAME_LOAD : request.maxLoad())) {
                    wake(cell, area.demand.periods().get(row).slot(), schedule, woken);
                    any = true;
                }
            }
        }
        return any;
    }

    /** Those in sectors that the cell hears, or failing that all. */
    private void wake(int cell, int slot, SleepSchedule schedule, long[] woken) {
        int[] near = IntStream.concat(
                        IntStream.of(cell), Arrays.stream(area.network().backgroundCells(cell)))
                .flatMap(heard -> Arrays.stream(area.rule.sites().orElseThrow().sector(heard)))
                .filter(other ->
                        schedule.asleep(other, slot) && !energy.sleepInForce().asleep(other, slot))
                .toArray();
        (near.length > 0 ? Arrays.stream(near) : IntStream.range(0, area.cells.length))
                .forEach(other -> woken[energy.radios().radioOf(other)] |= 1L << slot);
    }

    /** The longest start of the list that adds no more than this. */
    private List<Step> within(double mostFlows) {
        int length = 0;
        double flows = 0;
        for (int step = 0; step < steps.size(); step++) {
            flows += steps.get(step).flows();
            length = flows <= mostFlows ? step + 1 : length;
        }
        return steps.subList(0, length);
    }

    /** Each cell takes a row of a work order for each kind of day. The radios and days that save most get them. */
    private List<Step> inRows(List<Step> chosen, int mostRows) {
        List<Step> kept = new ArrayList<>();
        int rows = 0;
        for (List<Step> ofDay : chosen.stream()
                .collect(Collectors.groupingBy(
                        step -> 2 * step.radio() + Long.signum(step.slots() >>> SleepSchedule.HOURS),
                        TreeMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparingDouble(
                        some -> -some.stream().mapToDouble(Step::watts).sum()))
                .toList()) {
            rows += energy.radios().cells(ofDay.get(0).radio()).size();
            kept.addAll(rows <= mostRows ? ofDay : List.of());
        }
        return kept;
    }

    private SleepSchedule schedule(List<Step> chosen) {
        return schedule(chosen, new long[open.length]);
    }

    /** With the sleep that is in force already. */
    private SleepSchedule schedule(List<Step> chosen, long[] woken) {
        long[] byRadio = new long[open.length];
        chosen.forEach(step -> byRadio[step.radio()] |= step.slots() & ~woken[step.radio()]);
        SleepSchedule inForce = energy.sleepInForce();
        return SleepSchedule.of(IntStream.range(0, area.cells.length)
                        .mapToLong(cell ->
                                SleepWindows.within(byRadio[energy.radios().radioOf(cell)] | inForce.slots(cell)))
                        .toArray())
                .and(inForce);
    }

    /** Each cell needs samples, to know its users by, and a lower carrier in its sector that is on air. The radio must be all here. */
    private boolean maySleep(int radio) {
        List<Integer> cells = energy.radios().cells(radio);
        Radios all = request.energy().radios();
        return cells.size() == all.cells(all.radioOf(area.cells[cells.get(0)])).size()
                && cells.stream()
                        .allMatch(cell -> request.among().test(area.cells[cell])
                                && job.model.isPlannable(area.cells[cell])
                                && !area.network().cell(cell).isProtected()
                                && area.rule.sites().stream()
                                        .flatMapToInt(sites -> Arrays.stream(sites.sector(cell)))
                                        .dropWhile(sibling -> sibling != cell)
                                        .anyMatch(lower -> lower != cell && !area.rule.isOffAir(lower)));
    }

    /** The share by which flows may grow. A fitted model's error must fit in the budget too. */
    private double mostGrowth() {
        return request.maxLoss()
                / (1 - request.maxLoss())
                / (job.model.source.calibration().isPresent() ? 1 + AreaJudges.LOAD_ERROR : 1);
    }

    /** The flows that may be added for this loss of throughput. */
    private double flowsAt(double loss) {
        return awakeFlows * loss / (1 - loss);
    }

    private double flows(double[][] loads) {
        return Goal.total(area.demand.periods(), new Cost.ActiveFlows(), loads) / area.copies();
    }

    private double hourlyFlows(Trial trial) {
        return new SumGoal(hours.demand(), new Cost.ActiveFlows(), hour -> hours.counts()[hour], 1).of(trial.loads());
    }
}
