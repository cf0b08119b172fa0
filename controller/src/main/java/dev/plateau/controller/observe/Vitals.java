package dev.plateau.controller.observe;

import dev.plateau.controller.config.Policy;
import dev.plateau.ran.v1.Kpi;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How every cell fared in one period, in columns. What is not known is NaN. Nothing changes the arrays once it is made.
 *
 * @param weakSamples how many of the cell's samples had an RSRP under the coverage floor
 * @param borders for each cell, the indices of the cells that would take over its users
 */
public record Vitals(
        String[] names,
        double[] powerDbm,
        double[] load,
        double[] trafficKbps,
        double[] users,
        int[] samples,
        int[] weakSamples,
        int[][] borders,
        Map<String, KpiColumn> kpis) {

    /** One KPI of every cell. With no events there is no value. */
    public record KpiColumn(double[] value, long[] events) {}

    static Vitals sized(int cells) {
        return new Vitals(
                new String[cells],
                new double[cells],
                new double[cells],
                new double[cells],
                new double[cells],
                new int[cells],
                new int[cells],
                new int[cells][],
                new TreeMap<>());
    }

    static Vitals of(Observation observation, Policy policy) {
        Vitals vitals = sized(observation.cells().size());
        for (int index = 0; index < vitals.names.length; index++) {
            ObservedCell cell = observation.cells().get(index);
            vitals.names[index] = cell.name();
            vitals.powerDbm[index] = cell.isUsable() ? cell.powerDbm() : Double.NaN;
            vitals.load[index] = cell.isUsable() ? cell.load() : Double.NaN;
            vitals.trafficKbps[index] = cell.isUsable() ? cell.trafficKbps() : Double.NaN;
            vitals.users[index] = cell.users();
            vitals.samples[index] = observation.tally().samples(index);
            vitals.weakSamples[index] =
                    observation.tally().samplesUnder(index, policy.limits().minRsrpDbm());
            vitals.borders[index] = observation.borders(index);
            for (Kpi kpi : cell.isUsable() ? cell.kpis() : List.<Kpi>of()) {
                if (policy.verify().kpis().containsKey(kpi.getName())) {
                    KpiColumn column = vitals.column(kpi.getName());
                    column.value[index] = kpi.getValue();
                    column.events[index] = kpi.getEventCount();
                }
            }
        }
        return vitals;
    }

    /** These vitals in the order of other names. A cell that they do not have is unknown there. */
    Vitals arrangedAs(String[] order) {
        if (Arrays.equals(names, order)) {
            return this;
        }
        Map<String, Integer> positions = new HashMap<>();
        for (String name : order) {
            positions.put(name, positions.size());
        }
        int[] moved = Arrays.stream(names)
                .mapToInt(name -> positions.getOrDefault(name, -1))
                .toArray();
        Vitals arranged = sized(order.length);
        System.arraycopy(order, 0, arranged.names, 0, order.length);
        for (double[] column : List.of(arranged.powerDbm, arranged.load, arranged.trafficKbps, arranged.users)) {
            Arrays.fill(column, Double.NaN);
        }
        Arrays.fill(arranged.borders, new int[0]);
        for (int from = 0; from < names.length; from++) {
            if (moved[from] >= 0) {
                arranged.copy(this, from, moved[from]);
                arranged.borders[moved[from]] = Arrays.stream(borders[from])
                        .map(cell -> moved[cell])
                        .filter(cell -> cell >= 0)
                        .toArray();
            }
        }
        return arranged;
    }

    /** These vitals, with the earlier ones (in the same order) for every cell that was off air or unmeasured. */
    Vitals filledFrom(Vitals earlier) {
        Vitals filled = sized(names.length);
        for (int cell = 0; cell < names.length; cell++) {
            Vitals source = Double.isNaN(load[cell]) ? earlier : this;
            filled.copy(source, cell, cell);
            filled.borders[cell] = source.borders[cell].length > 0 ? source.borders[cell] : earlier.borders[cell];
        }
        return filled;
    }

    private void copy(Vitals source, int from, int to) {
        names[to] = source.names[from];
        powerDbm[to] = source.powerDbm[from];
        load[to] = source.load[from];
        trafficKbps[to] = source.trafficKbps[from];
        users[to] = source.users[from];
        samples[to] = source.samples[from];
        weakSamples[to] = source.weakSamples[from];
        source.kpis.forEach((name, values) -> {
            column(name).value[to] = values.value[from];
            column(name).events[to] = values.events[from];
        });
    }

    private KpiColumn column(String kpi) {
        return kpis.computeIfAbsent(kpi, name -> new KpiColumn(new double[names.length], new long[names.length]));
    }
}
