package dev.plateau.model;

import dev.plateau.model.energy.SleepSchedule;
import dev.plateau.model.lever.Lever;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Each cell's value of some levers, of which power and offset are always two. Any other stays as it is. Immutable.
 */
public final class Settings {
    private final List<Lever> levers;
    private final double[][] values;
    private final @Nullable Pairs pairs;
    private final @Nullable SleepSchedule asleep;

    private Settings(List<Lever> levers, double[][] values, @Nullable Pairs pairs, @Nullable SleepSchedule asleep) {
        this.levers = levers;
        this.values = values;
        this.pairs = pairs;
        this.asleep = asleep;
    }

    /** These powers, with no offsets. */
    public static Settings of(double[] powersDbm) {
        return new Settings(
                List.of(Lever.POWER, Lever.OFFSET),
                new double[][] {powersDbm.clone(), new double[powersDbm.length]},
                null,
                null);
    }

    public static Settings of(double[] powersDbm, double[] offsetsDb) {
        return of(powersDbm).with(Lever.OFFSET, offsetsDb);
    }

    /** The powers and offsets that the network's cells have now. */
    public static Settings present(Network network) {
        return of(network.powersDbm()).with(Lever.OFFSET, presentValues(Lever.OFFSET, network));
    }

    /** With the network's present values of those of these levers that it lacks. One that is not known stands at 0. */
    public Settings including(List<Lever> more, Network network) {
        Settings all = this;
        for (Lever lever : more) {
            all = all.has(lever) ? all : all.with(lever, presentValues(lever, network));
        }
        return all;
    }

    public List<Lever> levers() {
        return levers;
    }

    public boolean has(Lever lever) {
        return placeOf(lever) < levers.size();
    }

    public int cellCount() {
        return values[0].length;
    }

    public double value(Lever lever, int cell) {
        return row(lever)[cell];
    }

    public double[] values(Lever lever) {
        return row(lever).clone();
    }

    /** How far each cell is from the value that it has in the network. */
    public double[] changes(Lever lever, Network network) {
        double[] changes = values(lever);
        Arrays.setAll(
                changes,
                cell -> changes[cell] - lever.present(network.cell(cell)).orElse(changes[cell]));
        return changes;
    }

    /** The same, with these values of one lever. */
    public Settings with(Lever lever, double[] changed) {
        if (changed.length != cellCount()) {
            throw new IllegalArgumentException(
                    cellCount() + " cells, but " + changed.length + " values of " + lever.id());
        }
        List<Lever> all = new ArrayList<>(levers);
        if (!has(lever)) {
            all.add(lever);
        }
        double[][] rows = Arrays.copyOf(values, all.size());
        rows[placeOf(lever)] = changed.clone();
        return new Settings(List.copyOf(all), rows, pairs, asleep);
    }

    /** The only borders on which a change of pull acts; empty when it acts on all. */
    public Optional<Pairs> pairs() {
        return Optional.ofNullable(pairs);
    }

    public Settings onlyOn(Pairs borders) {
        return new Settings(levers, values, borders, asleep);
    }

    /** When cells sleep; empty when these settings say nothing of that. */
    public Optional<SleepSchedule> asleep() {
        return Optional.ofNullable(asleep);
    }

    /** A bit for each of a {@link SleepSchedule}'s slots in which a cell sleeps. */
    public long sleepSlots(int cell) {
        return asleep == null ? 0 : asleep.slots(cell);
    }

    public Settings withSleep(SleepSchedule schedule) {
        if (schedule.cellCount() != cellCount()) {
            throw new IllegalArgumentException(cellCount() + " cells, but a schedule for " + schedule.cellCount());
        }
        return new Settings(levers, values, pairs, schedule.isEmpty() ? null : schedule);
    }

    /** The same, without a schedule. */
    public Settings awake() {
        return new Settings(levers, values, pairs, null);
    }

    /** The settings of these cells, in this order, acting on all their borders. */
    public Settings select(int[] cells) {
        double[][] rows = new double[values.length][];
        Arrays.setAll(
                rows,
                row -> Arrays.stream(cells)
                        .mapToDouble(cell -> values[row][cell])
                        .toArray());
        return new Settings(levers, rows, null, asleep == null ? null : asleep.select(cells));
    }

    public double powerDbm(int cell) {
        return values[0][cell];
    }

    public double offsetDb(int cell) {
        return values[1][cell];
    }

    public double[] powersDbm() {
        return values(Lever.POWER);
    }

    public double[] offsetsDb() {
        return values(Lever.OFFSET);
    }

    public Settings withPowersDbm(double[] powersDbm) {
        return with(Lever.POWER, powersDbm);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings
                && levers.size() == settings.levers.size()
                && levers.stream()
                        .allMatch(lever -> settings.has(lever) && Arrays.equals(row(lever), settings.row(lever)))
                && Objects.equals(pairs, settings.pairs)
                && Objects.equals(asleep, settings.asleep);
    }

    @Override
    public int hashCode() {
        return Arrays.stream(values).mapToInt(Arrays::hashCode).sum();
    }

    @Override
    public String toString() {
        return IntStream.range(0, values.length)
                .mapToObj(row -> levers.get(row).column() + " " + Arrays.toString(values[row]))
                .collect(Collectors.joining(", "));
    }

    private double[] row(Lever lever) {
        int place = placeOf(lever);
        if (place == values.length) {
            throw new IllegalArgumentException("these settings hold no values of " + lever.id());
        }
        return values[place];
    }

    private int placeOf(Lever lever) {
        int place = 0;
        while (place < levers.size() && !levers.get(place).id().equals(lever.id())) {
            place++;
        }
        return place;
    }

    private static double[] presentValues(Lever lever, Network network) {
        double[] present = new double[network.cellCount()];
        Arrays.setAll(present, cell -> lever.present(network.cell(cell)).orElse(0));
        return present;
    }
}
