package dev.plateau.solver.assessment;

import dev.plateau.model.calibration.CalibrationOptions;
import dev.plateau.model.calibration.LoadCounters;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a change did to some cells. Periods with it are compared with periods without, at the same hour of the same kind
 * of day and at like traffic. Whatever moved the control cells too is taken off. Days are the unit of chance.
 */
public final class Assessment {
    /** One day's figures as they were measured. */
    public record DailyFigures(LocalDate date, Phase phase, Map<Measure, Double> figures) {}

    /** Beyond this change in traffic, the correction for it can be as large as the effect. */
    private static final double LARGE_TRAFFIC_CHANGE = 0.1;

    private final LikeHours hours;
    private final Comparison flows;
    private final Comparison loads;
    private final Comparison energy;
    private final Series timedTraffic;
    private final List<Integer> stuckCells;
    private final Map<Measure, MeasuredEffect> effects = new EnumMap<>(Measure.class);

    private Assessment(Kpis kpis, List<Phase> phases, CellGroups groups) {
        hours = new LikeHours(kpis.starts(), phases);
        LoadCounters counters = new LoadCounters(phases.size(), groups.cellCount(), kpis::load, kpis::trafficKbps);
        stuckCells = groups.area().stream()
                .filter(cell -> IntStream.range(0, phases.size()).anyMatch(period -> counters.isStuck(period, cell)))
                .toList();
        Series.Reading activeFlows = (period, cell) -> activeFlows(kpis, period, cell);
        Series traffic = new Series(hours, groups.area(), kpis::trafficKbps);
        Series controlTraffic = new Series(hours, groups.controls(), kpis::trafficKbps);
        flows = new Comparison(hours, groups, traffic, controlTraffic, activeFlows);
        loads = new Comparison(
                hours,
                groups,
                traffic,
                controlTraffic,
                (period, cell) -> counters.isStuck(period, cell) ? Double.NaN : kpis.load(period, cell));
        energy = new Comparison(hours, groups, traffic, controlTraffic, kpis::energyKwh);
        timedTraffic = new Series(
                hours,
                groups.measured(),
                (period, cell) ->
                        Double.isNaN(activeFlows.of(period, cell)) ? Double.NaN : kpis.trafficKbps(period, cell));
        flows.ofSpeed(timedTraffic).ifPresent(effect -> effects.put(Measure.THROUGHPUT, effect));
        loads.ofCongested().ifPresent(effect -> effects.put(Measure.CONGESTED, effect));
        double fullLoad =
                kpis.fullLoad().orElseGet(() -> counters.ceiling().orElse(CalibrationOptions.DEFAULT_FULL_LOAD));
        loads.ofPeak(fullLoad).ifPresent(effect -> effects.put(Measure.PEAK, effect));
        energy.ofSum().ifPresent(effect -> effects.put(Measure.ENERGY, effect));
    }

    /** Takes each period's phase. They may alternate, as on and off days do. */
    public static Assessment of(Kpis kpis, List<Phase> phases, CellGroups groups) {
        return new Assessment(kpis, phases, groups);
    }

    /** The effect on each measure that the counters give. With under two days in a phase, its interval has no ends. */
    public Map<Measure, MeasuredEffect> effects() {
        return Collections.unmodifiableMap(effects);
    }

    /** The days of a phase that could be compared. */
    public int dayCount(Phase phase) {
        return fullest().days(phase).length;
    }

    /** How much more traffic the area carried with the change, at like hours: 0.1 is 10%. */
    public double trafficGrowth() {
        return fullest().trafficGrowth();
    }

    /** The area's cells whose load stood still while their traffic changed. Those readings are left out. */
    public List<Integer> stuckCells() {
        return stuckCells;
    }

    /** Sentences on what makes the effects less sure than they look. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (Math.min(dayCount(Phase.WITHOUT), dayCount(Phase.WITH)) < 2) {
            warnings.add("An interval takes two days on each side of the comparison, and a week on each is better.");
        }
        if (Math.abs(trafficGrowth()) > LARGE_TRAFFIC_CHANGE) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "Traffic changed by %+.0f%%, and the figures are corrected for that. If the change itself %s users,"
                            + " they miss that effect.",
                    100 * trafficGrowth(),
                    trafficGrowth() < 0 ? "lost" : "won"));
        }
        return warnings;
    }

    /** In order of date. */
    public List<DailyFigures> days() {
        List<Map<Measure, Double>> figures = new ArrayList<>();
        hours.days.forEach(day -> figures.add(new EnumMap<>(Measure.class)));
        double[] trafficKbps = new double[figures.size()];
        for (int period = 0; period < hours.periodCount(); period++) {
            if (effects.containsKey(Measure.THROUGHPUT) && flows.figure().has(period)) {
                figures.get(hours.dayOf(period))
                        .merge(Measure.THROUGHPUT, flows.figure().total(period), Double::sum);
                trafficKbps[hours.dayOf(period)] += timedTraffic.total(period);
            }
            if (loads.figure().has(period)) {
                double congested = loads.figure().countAbove(period, Comparison.CONGESTED_LOAD);
                figures.get(hours.dayOf(period)).merge(Measure.CONGESTED, congested, Double::sum);
                figures.get(hours.dayOf(period))
                        .merge(Measure.PEAK, loads.figure().highest(period), Math::max);
            }
            if (energy.figure().has(period)) {
                figures.get(hours.dayOf(period))
                        .merge(Measure.ENERGY, energy.figure().total(period), Double::sum);
            }
        }
        List<DailyFigures> days = new ArrayList<>();
        for (int day = 0; day < figures.size(); day++) {
            double kbps = trafficKbps[day];
            figures.get(day).computeIfPresent(Measure.THROUGHPUT, (measure, activeFlows) -> kbps / activeFlows);
            days.add(new DailyFigures(
                    hours.days.get(day).date(), hours.days.get(day).phase(), figures.get(day)));
        }
        return days;
    }

    private Comparison fullest() {
        return effects.containsKey(Measure.CONGESTED)
                ? loads
                : effects.containsKey(Measure.THROUGHPUT) ? flows : energy;
    }

    /** The mean number of users receiving data. A speed of 0 under traffic is a dead counter. */
    private static double activeFlows(Kpis kpis, int period, int cell) {
        double trafficKbps = kpis.trafficKbps(period, cell);
        double throughputKbps = kpis.throughputKbps(period, cell);
        return trafficKbps == 0 ? 0 : throughputKbps > 0 ? trafficKbps / throughputKbps : Double.NaN;
    }
}
