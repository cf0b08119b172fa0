package dev.plateau.controller.domain;

import dev.plateau.plugin.Measurement;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a domain remembers of the last period that it planned from and, if it plans ahead, of its week and its plan.
 *
 * @param calibration the estimator's state, in its stored form; empty at first
 * @param offAir the cells that were off air then, whose neighbours have therefore been taken back to baseline
 */
public record DomainMemory(
        byte[] calibration, Map<String, Entry> cells, List<String> offAir, WeekMemory week, Course course) {
    public static final DomainMemory EMPTY =
            new DomainMemory(new byte[0], Map.of(), List.of(), WeekMemory.EMPTY, Course.NONE);

    /**
     * One cell.
     *
     * @param expectedLoad predicted for the move that followed
     * @param borders the cells that would take over its users
     */
    public record Entry(Measurement measurement, double expectedLoad, List<String> borders) {
        public static final Entry NONE = new Entry(Measurement.UNKNOWN, Double.NaN, List.of());
    }

    /** The same measurements, with no load foreseen for what follows them. */
    public DomainMemory withoutPredictions() {
        Map<String, Entry> measured = new LinkedHashMap<>(cells);
        measured.replaceAll((cell, entry) -> new Entry(entry.measurement, Double.NaN, entry.borders));
        return new DomainMemory(calibration, measured, offAir, week, course);
    }

    /** The same, if these cells are to serve nobody. */
    public DomainMemory expectingIdle(List<String> idle) {
        Map<String, Entry> all = new LinkedHashMap<>(cells);
        idle.forEach(
                cell -> all.computeIfPresent(cell, (name, entry) -> new Entry(entry.measurement, 0, entry.borders)));
        return new DomainMemory(calibration, all, offAir, week, course);
    }

    /** With what another domain knew of these cells, which have come from it. A domain that knows nothing takes all. */
    public DomainMemory joinedBy(DomainMemory other, Collection<String> theirCells) {
        Map<String, Entry> all = new LinkedHashMap<>(other.cells);
        all.putAll(cells);
        theirCells.forEach(cell -> all.put(cell, other.cells.getOrDefault(cell, Entry.NONE)));
        return new DomainMemory(
                calibration.length > 0 ? calibration : other.calibration,
                all,
                List.of(),
                week.names().length > 0 ? week : other.week,
                Course.NONE);
    }
}
