package dev.plateau.model.energy;

import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.Settings;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.lever.Lever;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What each radio draws. Immutable.
 *
 * <pre>
 * awake:  idle + slope × Σ its cells' power × activity(load)
 * asleep: a constant
 * </pre>
 */
public final class EnergyModel {
    /** An amplifier radiates about a third of what it draws. */
    static final double DEFAULT_SLOPE = 3;

    /** Asleep over idle: the median of 543 radios in the ITU's AI/ML in 5G Challenge of 2023. */
    static final double SLEEP_SHARE = 0.63;

    /** What a radio's figures rest on. */
    public enum Basis {
        OWN_METER,
        /** A node's meter, which cannot tell its radios apart. */
        SHARED_METER,
        DEFAULTS
    }

    /**
     * One radio's figures.
     *
     * @param slope watts drawn for each watt radiated
     * @param otherWatts its part of what its node draws besides radios, which no plan changes
     */
    public record Draw(double idleWatts, double slope, double asleepWatts, double otherWatts, Basis basis) {}

    private final Network network;
    private final Radios radios;
    private final List<Draw> draws;
    private final SleepSchedule inForce;

    EnergyModel(Network network, Radios radios, List<Draw> draws, SleepSchedule inForce) {
        this.inForce = inForce;
        this.network = network;
        this.radios = radios;
        this.draws = List.copyOf(draws);
    }

    /** A radio idles at its {@code sleep_w} over 63% or, without one, at half of what it draws at full load. */
    public static EnergyModel defaults(Network network) {
        Radios radios = Radios.of(network.cells());
        return new EnergyModel(
                network,
                radios,
                IntStream.range(0, radios.count())
                        .mapToObj(radio -> defaultDraw(network, radios.cells(radio)))
                        .toList(),
                SleepSchedule.none(network.cellCount()));
    }

    /** Fits each radio that has a meter to the periods' energy and measured loads. The others keep the defaults. */
    public static EnergyModel fit(Network network, Periods periods) {
        return fit(network, ObservedSleep.in(network.cells(), periods));
    }

    /** The same, for the periods in which this was observed. */
    public static EnergyModel fit(Network network, ObservedSleep sleep) {
        return new EnergyFit(defaults(network), network, sleep).model();
    }

    /** The model of the network that {@link Network#select} made of these cells. */
    public EnergyModel select(int[] cells, Network selected) {
        Radios fewer = Radios.of(selected.cells());
        return new EnergyModel(
                selected,
                fewer,
                IntStream.range(0, fewer.count())
                        .mapToObj(radio ->
                                draw(radios.radioOf(cells[fewer.cells(radio).get(0)])))
                        .toList(),
                inForce.select(cells));
    }

    /** What slept already, in the periods that it was fitted to. */
    public SleepSchedule sleepInForce() {
        return inForce;
    }

    public Radios radios() {
        return radios;
    }

    public Draw draw(int radio) {
        return draws.get(radio);
    }

    /** How many radios rest on this. */
    public int count(Basis basis) {
        return (int) draws.stream().filter(draw -> draw.basis == basis).count();
    }

    /** What each cell radiates at full load under these settings. */
    public double[] powersWatts(Settings settings) {
        double[] dataDbm = network.powersDbm();
        for (Lever lever : settings.levers()) {
            Vectors.addScaled(dataDbm, lever.effect().dataDb(), settings.changes(lever, network));
        }
        return Arrays.stream(dataDbm).map(EnergyModel::watts).toArray();
    }

    /** Takes {@link #powersWatts} and the load of every cell. */
    public double awakeWatts(int radio, double[] powersWatts, double[] loads) {
        double radiated = 0;
        for (int cell : radios.cells(radio)) {
            radiated += radiatedWatts(powersWatts[cell], loads[cell]);
        }
        return draw(radio).idleWatts + draw(radio).slope * radiated;
    }

    /** All that the network draws. A radio sleeps only if all its cells do; until then such a cell just radiates nothing. */
    public double totalWatts(double[] powersWatts, double[] loads, IntPredicate isAsleep) {
        double total = 0;
        for (int radio = 0; radio < radios.count(); radio++) {
            Draw draw = draw(radio);
            boolean awake = false;
            for (int cell : radios.cells(radio)) {
                if (!isAsleep.test(cell)) {
                    awake = true;
                    total += draw.slope * radiatedWatts(powersWatts[cell], loads[cell]);
                }
            }
            total += draw.otherWatts + (awake ? draw.idleWatts : draw.asleepWatts);
        }
        return total;
    }

    /** A cell cannot use more than all its blocks, whatever is asked of it. */
    double radiatedWatts(double powerWatts, double load) {
        return powerWatts * network.rateCurve().activity(Math.min(load, 1));
    }

    /** Cells of one radio each state the radio's. Where they disagree, the highest promises least. */
    static OptionalDouble statedSleepWatts(List<Cell> all, List<Integer> cells) {
        return cells.stream()
                .flatMapToDouble(cell -> all.get(cell).sleepWatts().stream())
                .max();
    }

    static double watts(double dbm) {
        return Decibels.toLinear(dbm) / 1000;
    }

    private static Draw defaultDraw(Network network, List<Integer> cells) {
        double halfOfFull = DEFAULT_SLOPE
                * cells.stream()
                        .map(network::cell)
                        .mapToDouble(cell -> watts(Math.max(cell.powerDbm(), cell.maxPowerDbm())))
                        .sum();
        double asleep = statedSleepWatts(network.cells(), cells).orElse(SLEEP_SHARE * halfOfFull);
        // A radio that sleeps deeply idles no lower for it.
        return new Draw(Math.max(halfOfFull, asleep / SLEEP_SHARE), DEFAULT_SLOPE, asleep, 0, Basis.DEFAULTS);
    }
}
