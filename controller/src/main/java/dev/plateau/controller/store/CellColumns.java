package dev.plateau.controller.store;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import dev.plateau.controller.domain.DomainMemory;
import dev.plateau.plugin.Measurement;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What is remembered of each cell, in columns, so that a large domain's stays small.
 *
 * @param numbers a column for each number of a {@link Measurement}, under that component's name
 */
record CellColumns(
        String[] names,
        int[][] borders,
        double[] expectedLoad,
        Map<String, KpiColumn> kpis,
        @JsonAnyGetter @JsonAnySetter Map<String, double[]> numbers) {
    private static final List<RecordComponent> COMPONENTS = List.of(Measurement.class.getRecordComponents());
    private static final Constructor<?> CONSTRUCTOR = Measurement.class.getConstructors()[0];

    /** With no events there is no value. */
    record KpiColumn(double[] value, long[] events) {}

    static CellColumns of(Map<String, DomainMemory.Entry> cells) {
        Map<String, Integer> indices = new HashMap<>();
        cells.keySet().forEach(name -> indices.put(name, indices.size()));
        List<Measurement> rows =
                cells.values().stream().map(DomainMemory.Entry::measurement).toList();
        Map<String, KpiColumn> kpis = new TreeMap<>();
        IntStream.range(0, rows.size())
                .forEach(cell -> rows.get(cell).kpis().forEach((name, rate) -> {
                    KpiColumn column = kpis.computeIfAbsent(
                            name, key -> new KpiColumn(new double[rows.size()], new long[rows.size()]));
                    column.value[cell] = rate.value();
                    column.events[cell] = rate.events();
                }));
        Map<String, double[]> numbers = new LinkedHashMap<>();
        COMPONENTS.stream()
                .filter(component -> component.getType().isPrimitive())
                .forEach(component -> numbers.put(
                        component.getName(),
                        rows.stream().mapToDouble(row -> number(row, component)).toArray()));
        return new CellColumns(
                cells.keySet().toArray(String[]::new),
                cells.values().stream()
                        .map(entry -> entry.borders().stream()
                                .mapToInt(name -> indices.getOrDefault(name, -1))
                                .filter(cell -> cell >= 0)
                                .toArray())
                        .toArray(int[][]::new),
                cells.values().stream()
                        .mapToDouble(DomainMemory.Entry::expectedLoad)
                        .toArray(),
                kpis,
                numbers);
    }

    Map<String, DomainMemory.Entry> entries() {
        Map<String, DomainMemory.Entry> entries = new LinkedHashMap<>();
        for (int cell = 0; cell < names.length; cell++) {
            entries.put(
                    names[cell],
                    new DomainMemory.Entry(
                            measurement(cell),
                            expectedLoad[cell],
                            Arrays.stream(borders[cell])
                                    .mapToObj(other -> names[other])
                                    .toList()));
        }
        return entries;
    }

    private Measurement measurement(int cell) {
        Map<String, Measurement.Rate> rates = new HashMap<>();
        kpis.forEach((name, column) -> {
            if (column.events[cell] > 0) {
                rates.put(name, new Measurement.Rate(column.value[cell], column.events[cell]));
            }
        });
        Object[] arguments = new Object[COMPONENTS.size()];
        Arrays.setAll(arguments, place -> {
            RecordComponent component = COMPONENTS.get(place);
            double[] column = numbers.get(component.getName());
            return column == null
                    ? rates
                    : component.getType() == int.class ? (Object) (int) column[cell] : (Object) column[cell];
        });
        try {
            return (Measurement) CONSTRUCTOR.newInstance(arguments);
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            throw new StoreException.Damaged("Measurement", e);
        }
    }

    private static double number(Measurement row, RecordComponent component) {
        try {
            return ((Number) component.getAccessor().invoke(row)).doubleValue();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
