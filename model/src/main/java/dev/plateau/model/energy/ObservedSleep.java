package dev.plateau.model.energy;

import dev.plateau.model.Cell;
import dev.plateau.model.Periods;
import dev.plateau.model.energy.Meters.Meter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The periods in which radios already slept. A radio that sleeps is silent: none of its cells has traffic or load. Its own meter
 * tells that from being idle. Without one, the silence must come back at the same hour, in a radio that is otherwise never nearly
 * idle. Immutable.
 */
public final class ObservedSleep {
    /** Sleep saves a quarter of the idle power or more, and a meter errs by some 6%. */
    private static final double MOST_OF_IDLE = 0.85;

    /** The share of a radio's working periods that count as its quietest. */
    private static final double QUIETEST = 0.1;

    /** A radio whose traffic falls to this share of its highest may well fall to nothing. */
    private static final double NEARLY_IDLE = 0.01;

    /** A reading within this factor of the stated power asleep is that. */
    private static final double SAME_WATTS = 1.1;

    private static final int FEWEST_WEEKDAYS = 4;

    private final List<Cell> all;
    private final Radios radios;
    final Periods periods;
    final List<Meter> meters;
    private final Map<String, List<Integer>> bySite;
    private final BitSet[] slept;

    private ObservedSleep(List<Cell> cells, Periods periods) {
        all = cells;
        radios = Radios.of(cells);
        meters = Meters.of(radios, periods);
        this.periods = periods;
        bySite = IntStream.range(0, cells.size())
                .boxed()
                .collect(Collectors.groupingBy(cell -> cells.get(cell).site()));
        slept = new BitSet[radios.count()];
        double[][] ownWatts = new double[radios.count()][0];
        meters.stream()
                .filter(meter -> meter.radios().size() == 1)
                .forEach(meter -> ownWatts[meter.radios().get(0)] = meter.watts());
        Arrays.setAll(slept, radio -> find(radios.cells(radio), ownWatts[radio]));
    }

    public static ObservedSleep in(List<Cell> cells, Periods periods) {
        return new ObservedSleep(cells, periods);
    }

    public boolean slept(int period, int cell) {
        return slept[radios.radioOf(cell)].get(period);
    }

    /** The schedule in force: the slots in which a cell slept whenever it was measured. */
    public SleepSchedule schedule() {
        long[] slots = new long[periods.cellCount()];
        for (int cell = 0; cell < slots.length; cell++) {
            if (!slept[radios.radioOf(cell)].isEmpty()) {
                long awake = 0;
                for (int period = 0; period < periods.count(); period++) {
                    long slot = 1L << slot(period);
                    slots[cell] |= slept(period, cell) ? slot : 0;
                    awake |= slept(period, cell) || Double.isNaN(periods.trafficKbps(period, cell)) ? 0 : slot;
                }
                slots[cell] &= ~awake;
            }
        }
        return SleepSchedule.of(slots);
    }

    private BitSet find(List<Integer> cells, double[] watts) {
        BitSet silent = new BitSet();
        double[] trafficKbps = new double[periods.count()];
        for (int period = 0; period < trafficKbps.length; period++) {
            boolean works = false;
            for (int cell : cells) {
                works |= periods.trafficKbps(period, cell) > 0 || periods.measuredLoad(period, cell) > 0;
                trafficKbps[period] += periods.trafficKbps(period, cell);
            }
            silent.set(period, !works);
        }
        if (silent.isEmpty()) {
            return silent;
        }
        double[] working =
                Arrays.stream(trafficKbps).filter(kbps -> kbps > 0).sorted().toArray();
        boolean neverIdle = working.length > 0 && quietest(working) > NEARLY_IDLE * working[working.length - 1];
        double idleWatts = quietest(IntStream.range(0, watts.length)
                .filter(period -> !silent.get(period) && watts[period] > 0)
                .mapToDouble(period -> watts[period])
                .sorted()
                .toArray());
        double statedWatts = EnergyModel.statedSleepWatts(all, cells).orElse(Double.NaN);
        BitSet asleep = new BitSet();
        BitSet unreported = new BitSet();
        for (int period = silent.nextSetBit(0); period >= 0; period = silent.nextSetBit(period + 1)) {
            if (!Double.isNaN(idleWatts) && !Double.isNaN(watts[period])) {
                asleep.set(period, watts[period] < MOST_OF_IDLE * idleWatts);
            } else if (neverIdle) {
                asleep.set(period, trafficKbps[period] == 0);
                unreported.set(period, Double.isNaN(trafficKbps[period]) && siteReports(cells.get(0), period));
            } else if (working.length == 0 && watts.length > 0) {
                // A radio that never works may as well be awake with no users.
                asleep.set(period, watts[period] <= SAME_WATTS * statedWatts);
            }
        }
        // A higher carrier that has been off for the last day or more is no place for users, whatever the cause.
        int last = periods.count() - 1;
        boolean staysOff = (last - asleep.previousClearBit(last)) * periods.hoursEach() >= SleepSchedule.HOURS;
        asleep.or(daily(unreported));
        return (staysOff && cells.stream().noneMatch(this::isLowest)) || comesBack(asleep) ? asleep : new BitSet();
    }

    private boolean isLowest(int index) {
        ToDoubleFunction<Cell> rank =
                cell -> cell.priority().orElse(cell.frequencyMhz().orElse(Double.NaN));
        double own = rank.applyAsDouble(all.get(index));
        return !Double.isNaN(own) && siteOf(index).noneMatch(other -> rank.applyAsDouble(all.get(other)) < own);
    }

    private Stream<Integer> siteOf(int cell) {
        return bySite.getOrDefault(all.get(cell).site(), List.of()).stream();
    }

    private boolean siteReports(int cell, int period) {
        return siteOf(cell).anyMatch(other -> periods.trafficKbps(period, other) > 0);
    }

    /** Some nodes count nothing for a cell that sleeps. Such gaps come every day from some day on, as no others do. */
    private BitSet daily(BitSet gaps) {
        BitSet lasting = new BitSet();
        boolean[] broken = new boolean[SleepSchedule.SLOTS];
        int[] counts = new int[SleepSchedule.SLOTS];
        for (int period = gaps.isEmpty() ? -1 : periods.count() - 1; period >= 0; period--) {
            int slot = slot(period);
            broken[slot] |= !gaps.get(period);
            lasting.set(period, !broken[slot]);
            counts[slot] += broken[slot] ? 0 : 1;
        }
        double perDay = Math.max(1, 1 / periods.hoursEach());
        IntPredicate isSure = slot -> counts[slot] >= perDay * (slot < SleepSchedule.HOURS ? FEWEST_WEEKDAYS : 2);
        boolean hasWindow =
                IntStream.range(1, SleepSchedule.HOURS).anyMatch(slot -> isSure.test(slot - 1) && isSure.test(slot));
        BitSet daily = new BitSet();
        lasting.stream()
                .filter(period -> hasWindow && isSure.test(slot(period)))
                .forEach(daily::set);
        return daily;
    }

    private int slot(int period) {
        return SleepSchedule.slot(periods.start(period).toLocalDateTime());
    }

    /** An outage looks like sleep, but does not end and come back at the same hour of another day. */
    private boolean comesBack(BitSet periodsOff) {
        int[] firstSpells = new int[SleepSchedule.HOURS];
        boolean comesBack = false;
        int spell = 0;
        for (int period = periodsOff.nextSetBit(0); period >= 0; period = periodsOff.nextSetBit(period + 1)) {
            spell += period == 0 || !periodsOff.get(period - 1) ? 1 : 0;
            int hour = periods.start(period).getHour();
            firstSpells[hour] = firstSpells[hour] == 0 ? spell : firstSpells[hour];
            comesBack |= firstSpells[hour] != spell;
        }
        return comesBack;
    }

    private static double quietest(double[] ascending) {
        return ascending.length == 0 ? Double.NaN : ascending[(int) (QUIETEST * ascending.length)];
    }
}
