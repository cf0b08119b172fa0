package dev.plateau.exports;

import dev.plateau.exports.MeasuredPeriods.Period;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.period.FindingCounts;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An export with a row for each cell often repeats a radio's or a node's energy on all its cells' rows. Added up, it would count several times. */
final class RepeatedEnergy {
    /** Separate meters that read this many different values do not agree on them all. */
    private static final int FEWEST_VALUES = 6;

    /** No radio draws less than this many times the power that it can radiate. Under it, the readings are shares already. */
    private static final double LEAST_DRAW = 2;

    private record Meter(String place, DoubleBuffer readings) {}

    private RepeatedEnergy() {}

    /** Gives each such cell an equal share. */
    static void share(List<Period> periods, List<ListedCell> cells, FindingCounts tally) {
        Map<Meter, List<Integer>> meters = new LinkedHashMap<>();
        for (int index = 0; index < cells.size(); index++) {
            Cell cell = cells.get(index).cell();
            String place = cell.site().isEmpty() ? cell.radio() : cell.site();
            if (!place.isEmpty()) {
                meters.computeIfAbsent(
                                new Meter(place, DoubleBuffer.wrap(watts(periods, index))), any -> new ArrayList<>())
                        .add(index);
            }
        }
        meters.forEach((meter, alike) -> {
            // Cells that carry the same would draw the same.
            boolean unlike = alike.size() > 1
                    && periods.stream()
                            .anyMatch(period -> alike.stream()
                                            .map(cell -> period.trafficKbps()[cell])
                                            .distinct()
                                            .count()
                                    > 1);
            if (unlike
                    && isWhole(
                            meter.readings.array(),
                            alike.stream().map(cells::get).toList())) {
                periods.forEach(period -> alike.forEach(cell -> period.energyKwh()[cell] /= alike.size()));
                tally.note(InputFinding.REPEATED_METER, meter.place);
            }
        });
    }

    private static boolean isWhole(double[] watts, List<ListedCell> cells) {
        double[] known = Arrays.stream(watts).filter(value -> value > 0).toArray();
        double radiatedWatts = cells.stream()
                .mapToDouble(listed -> Decibels.toLinear(listed.cell().powerDbm()) / 1000)
                .sum();
        return Arrays.stream(known).distinct().count() >= FEWEST_VALUES
                && Arrays.stream(known).average().orElse(0) >= LEAST_DRAW * radiatedWatts;
    }

    private static double[] watts(List<Period> periods, int cell) {
        double[] watts = new double[periods.size()];
        for (int at = 0; at < watts.length; at++) {
            Period period = periods.get(at);
            watts[at] =
                    period.energyKwh()[cell] * 3.6e6 / period.time().length().toSeconds();
        }
        return watts;
    }
}
