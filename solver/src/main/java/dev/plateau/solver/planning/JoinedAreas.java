package dev.plateau.solver.planning;

import dev.plateau.model.LoadCost;
import dev.plateau.model.Pairs;
import dev.plateau.model.Settings;
import dev.plateau.model.energy.SleepSchedule;
import dev.plateau.model.kernel.Workers;
import dev.plateau.model.lever.Lever;
import dev.plateau.solver.Status;
import dev.plateau.solver.method.Goal;
import dev.plateau.solver.method.Space;
import dev.plateau.solver.method.Target;
import dev.plateau.solver.planning.AreaSearch.Found;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Plans each {@link Area} of a job on its own, and joins the results. */
final class JoinedAreas {

    private final Job job;
    private final Settings lowest;
    private final Settings highest;

    private JoinedAreas(Job job) {
        this.job = job;
        lowest = job.ranges.lowest();
        highest = job.ranges.highest();
    }

    /** An exact solver's outcome, if it keeps the limits that the solver does not know. */
    static Optional<Outcome> accept(Job job, Outcome exact) {
        PlanRequest request = job.request;
        double[] changesDb = exact.after().settings().changes(Lever.POWER, job.model.demand.network());
        if (Arrays.stream(changesDb).filter(changeDb -> changeDb != 0).count() > request.maxCells()) {
            return Optional.empty();
        } else if (!AreaLimits.exist(job) && request.inForce().isEmpty() && !request.isForAir()) {
            return Optional.of(exact);
        }
        JoinedAreas areas = new JoinedAreas(job);
        List<Found> parts = job.areas().stream()
                .flatMap(area -> areas.searchOf(area, OptionalDouble.empty()).accept(exact.after()).stream())
                .toList();
        return parts.size() < job.areas().size()
                ? Optional.empty()
                : Optional.of(new Outcome(
                        exact.after(),
                        exact.searched(),
                        exact.lowerBound(),
                        exact.targetPeak(),
                        exact.costBound(),
                        exact.binding(),
                        areas.changes(parts),
                        true,
                        List.of()));
    }

    static Outcome search(Job job, OptionalDouble aim, List<Forecast> known) {
        JoinedAreas areas = new JoinedAreas(job);
        List<Found> parts =
                Workers.map(job.request.solve().threads(), job.areas().size(), part -> {
                    Area area = job.areas().get(part);
                    Found found = areas.searchOf(area, aim).search(known);
                    area.forget();
                    return found;
                });
        return new Outcome(
                areas.forecast(parts),
                parts.stream().map(Found::status).reduce(Status.OPTIMAL, Target::graver),
                OptionalDouble.empty(),
                job.request.solve().targetPeak(),
                areas.costBound(parts),
                areas.binding(parts),
                areas.changes(parts),
                parts.stream().allMatch(found -> found.best().breach() == 0),
                areas.sleepCurve(parts));
    }

    private AreaSearch searchOf(Area area, OptionalDouble aim) {
        Space space = new Space(
                area.network(),
                lowest.select(area.cells),
                highest.select(area.cells),
                job.baseline.select(area.cells),
                job.request.changePrice(),
                job.request.movePrice());
        return new AreaSearch(job, area, space, aim);
    }

    private Forecast forecast(List<Found> parts) {
        Settings settings = job.ranges.present;
        for (Lever lever : settings.levers()) {
            double[] values = settings.values(lever);
            forEach(parts, (area, found) -> scatter(found.best().settings().values(lever), area, values));
            settings = settings.with(lever, values);
        }
        long[] asleep = new long[settings.cellCount()];
        forEach(parts, (area, found) -> {
            Settings own = found.best().settings();
            IntStream.range(0, area.cells.length).forEach(place -> asleep[area.cells[place]] = own.sleepSlots(place));
        });
        settings = settings.withSleep(SleepSchedule.of(asleep));
        if (settings.equals(job.ranges.present)) {
            return job.model.forecast(settings, job.before().loads());
        }
        double[][] loads =
                Arrays.stream(job.before().loads()).map(double[]::clone).toArray(double[][]::new);
        List<int[]> pairs = new ArrayList<>();
        forEach(parts, (area, found) -> {
            IntStream.range(0, loads.length).forEach(row -> scatter(found.best().loads()[row], area, loads[row]));
            found.best()
                    .settings()
                    .pairs()
                    .ifPresent(own -> IntStream.range(0, area.cells.length)
                            .forEach(place -> Arrays.stream(own.partners(place))
                                    .forEach(other -> pairs.add(new int[] {area.cells[place], area.cells[other]}))));
        });
        return job.model.forecast(pairs.isEmpty() ? settings : settings.onlyOn(Pairs.of(pairs)), loads);
    }

    /** Cells that are in no area keep their cost. */
    private OptionalDouble costBound(List<Found> parts) {
        if (!job.request.cost().isSum()) {
            return OptionalDouble.empty();
        }
        LoadCost terms = job.request.cost().terms();
        double bound = job.before().sum(terms) / job.costScale();
        for (int part = 0; part < parts.size(); part++) {
            Area area = job.areas().get(part);
            bound += area.share() * parts.get(part).bound()
                    - Goal.total(area.demand.periods(), area.own(terms), area.loadsBefore()) / job.costScale();
        }
        return Double.isFinite(bound) ? OptionalDouble.of(bound) : OptionalDouble.empty();
    }

    private List<BindingLimit> binding(List<Found> parts) {
        Map<String, Set<Integer>> cellsByName = new LinkedHashMap<>();
        forEach(
                parts,
                (area, found) -> found.binding()
                        .forEach(limit -> limit.cells()
                                .forEach(place -> cellsByName
                                        .computeIfAbsent(limit.name(), name -> new TreeSet<>())
                                        .add(area.cells[place]))));
        return cellsByName.entrySet().stream()
                .map(entry -> new BindingLimit(entry.getKey(), List.copyOf(entry.getValue())))
                .toList();
    }

    private List<Change> changes(List<Found> parts) {
        return parts.stream()
                .flatMap(found -> found.changes().stream())
                .sorted(Comparator.comparingDouble(change -> -change.gain()))
                .toList();
    }

    private List<SleepPoint> sleepCurve(List<Found> parts) {
        return IntStream.rangeClosed(0, job.request.sleep().isEmpty() ? -1 : SleepSearch.CURVE_PERCENT)
                .mapToObj(percent -> new SleepPoint(
                        percent / 100.0,
                        parts.stream()
                                .mapToDouble(found -> found.savedWatts()[percent])
                                .sum()))
                .toList();
    }

    private void forEach(List<Found> parts, BiConsumer<Area, Found> action) {
        IntStream.range(0, parts.size())
                .forEach(part -> action.accept(job.areas().get(part), parts.get(part)));
    }

    private static void scatter(double[] own, Area area, double[] whole) {
        IntStream.range(0, own.length).forEach(place -> whole[area.cells[place]] = own[place]);
    }
}
