package dev.plateau.model.energy;

import dev.plateau.model.Periods;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the meters behind the cells' energy. A radio's is the sum over those of its cells that have any. A node's reading is
 * shared equally among its cells, so radios whose cells read alike in every period have one meter.
 */
final class Meters {
    /** @param watts by period; NaN where a reading is missing */
    record Meter(List<Integer> radios, double[] watts) {}

    private Meters() {}

    static List<Meter> of(Radios radios, Periods periods) {
        Map<DoubleBuffer, Meter> byReadings = new LinkedHashMap<>();
        for (int radio = 0; radio < radios.count(); radio++) {
            List<double[]> readings = radios.cells(radio).stream()
                    .map(cell -> watts(periods, cell))
                    .filter(watts -> Arrays.stream(watts).anyMatch(value -> value > 0))
                    .toList();
            if (!readings.isEmpty()) {
                Meter meter = byReadings.computeIfAbsent(
                        DoubleBuffer.wrap(readings.get(0)),
                        same -> new Meter(new ArrayList<>(), new double[periods.count()]));
                meter.radios.add(radio);
                readings.forEach(watts -> Arrays.setAll(meter.watts, period -> meter.watts[period] + watts[period]));
            }
        }
        List<Meter> meters = new ArrayList<>();
        for (Meter meter : byReadings.values()) {
            int count = meter.radios.size();
            if (count > 1 && carryAlike(meter.radios, radios, periods)) {
                double[] each =
                        Arrays.stream(meter.watts).map(watts -> watts / count).toArray();
                meter.radios.forEach(radio -> meters.add(new Meter(List.of(radio), each)));
            } else {
                meters.add(meter);
            }
        }
        return meters;
    }

    /** Then their own meters would read alike too, as in a made-up network. */
    private static boolean carryAlike(List<Integer> some, Radios radios, Periods periods) {
        return IntStream.range(0, periods.count())
                .allMatch(period -> some.stream()
                                .map(radio -> periods.trafficKbps(
                                        period, radios.cells(radio).get(0)))
                                .distinct()
                                .count()
                        == 1);
    }

    /** Not even a sleeping radio draws nothing, so 0 is a dead meter. */
    private static double[] watts(Periods periods, int cell) {
        double wattsPerKwh = 1000 / periods.hoursEach();
        double[] watts = new double[periods.count()];
        Arrays.setAll(watts, period -> {
            double kwh = periods.energyKwh(period, cell);
            return kwh > 0 ? wattsPerKwh * kwh : Double.NaN;
        });
        return watts;
    }
}
