package dev.plateau.controller.store;

import dev.plateau.controller.domain.Course;
import dev.plateau.controller.domain.DomainMemory;
import dev.plateau.plugin.Measurement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A {@link DomainMemory} as the store has it: in columns, so that a large domain's stays small. */
public record StoredMemory(
        byte[] calibration, CellColumns vitals, @Nullable List<String> offAir, StoredWeek week, Course course) {

    record CellColumns(
            String[] names,
            double[] powerDbm,
            double[] load,
            double[] trafficKbps,
            double[] users,
            int[] samples,
            int[] weakSamples,
            int[][] borders,
            Map<String, KpiColumn> kpis,
            double[] floorDbm,
            double[] expectedLoad) {}

    /** With no events there is no value. */
    record KpiColumn(double[] value, long[] events) {}

    public static byte[] encode(DomainMemory memory) {
        Map<String, Integer> indices = new HashMap<>();
        memory.cells().keySet().forEach(name -> indices.put(name, indices.size()));
        List<DomainMemory.Entry> entries = List.copyOf(memory.cells().values());
        List<Measurement> rows =
                entries.stream().map(DomainMemory.Entry::measurement).toList();
        Map<String, KpiColumn> kpis = new TreeMap<>();
        IntStream.range(0, rows.size())
                .forEach(cell -> rows.get(cell).kpis().forEach((name, rate) -> {
                    KpiColumn column = kpis.computeIfAbsent(
                            name, key -> new KpiColumn(new double[rows.size()], new long[rows.size()]));
                    column.value[cell] = rate.value();
                    column.events[cell] = rate.events();
                }));
        CellColumns columns = new CellColumns(
                memory.cells().keySet().toArray(String[]::new),
                rows.stream().mapToDouble(Measurement::powerDbm).toArray(),
                rows.stream().mapToDouble(Measurement::load).toArray(),
                rows.stream().mapToDouble(Measurement::trafficKbps).toArray(),
                rows.stream().mapToDouble(Measurement::users).toArray(),
                rows.stream().mapToInt(Measurement::samples).toArray(),
                rows.stream().mapToInt(Measurement::weakSamples).toArray(),
                entries.stream()
                        .map(entry -> entry.borders().stream()
                                .mapToInt(name -> indices.getOrDefault(name, -1))
                                .filter(cell -> cell >= 0)
                                .toArray())
                        .toArray(int[][]::new),
                kpis,
                rows.stream().mapToDouble(Measurement::floorDbm).toArray(),
                entries.stream().mapToDouble(DomainMemory.Entry::expectedLoad).toArray());
        return Cbor.encode(new StoredMemory(
                memory.calibration(), columns, memory.offAir(), StoredWeek.of(memory.week()), memory.course()));
    }

    /** No bytes are an empty memory. */
    public static DomainMemory decode(byte[] content) {
        if (content.length == 0) {
            return DomainMemory.EMPTY;
        }
        StoredMemory stored = Cbor.decode(content, StoredMemory.class);
        Map<String, DomainMemory.Entry> entries = new LinkedHashMap<>();
        for (int cell = 0; cell < stored.vitals.names.length; cell++) {
            entries.put(stored.vitals.names[cell], stored.entry(cell));
        }
        return new DomainMemory(
                stored.calibration,
                entries,
                Objects.requireNonNullElse(stored.offAir, List.of()),
                stored.week.week(),
                stored.course);
    }

    private DomainMemory.Entry entry(int cell) {
        Map<String, Measurement.Rate> kpis = new HashMap<>();
        vitals.kpis.forEach((name, column) -> {
            if (column.events[cell] > 0) {
                kpis.put(name, new Measurement.Rate(column.value[cell], column.events[cell]));
            }
        });
        return new DomainMemory.Entry(
                new Measurement(
                        vitals.powerDbm[cell],
                        vitals.load[cell],
                        vitals.trafficKbps[cell],
                        vitals.users[cell],
                        vitals.samples[cell],
                        vitals.weakSamples[cell],
                        vitals.floorDbm[cell],
                        kpis),
                vitals.expectedLoad[cell],
                Arrays.stream(vitals.borders[cell])
                        .mapToObj(other -> vitals.names[other])
                        .toList());
    }
}
