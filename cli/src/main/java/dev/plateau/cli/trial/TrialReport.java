package dev.plateau.cli.trial;

import dev.plateau.cli.Json;
import dev.plateau.cli.Words;
import dev.plateau.sim.Truth;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * What a trial showed, in the simulator's true loads.
 *
 * @param optimum the lowest peak with full knowledge; empty where the solver cannot know it
 */
record TrialReport(Truth before, Truth after, OptionalDouble optimum, List<Trial.Cycle> cycles) {
    Json json() {
        return new Json()
                .put("peak_before", before.peak())
                .put("peak", after.peak())
                .put("optimum", optimum)
                .put("writes", writes())
                .put("overloaded_cell_periods", overloadedCellPeriods())
                .put(
                        "cycles",
                        cycles.stream()
                                .map(cycle -> new Json()
                                        .put("peak", cycle.peak())
                                        .put("writes", cycle.writes())
                                        .put("overloaded_cells", cycle.during().overloadedCells())
                                        .put("result", cycle.result())
                                        .put("reason", cycle.reason()))
                                .toList());
    }

    String summary() {
        StringBuilder text = new StringBuilder(format("%5s  %9s  %6s  %s%n", "Cycle", "True peak", "Writes", "Result"));
        for (int index = 0; index < cycles.size(); index++) {
            Trial.Cycle cycle = cycles.get(index);
            text.append(
                    format("%5d  %9.4f  %6d  %s%n", index + 1, cycle.peak(), cycle.writes(), Words.of(cycle.result())));
        }
        text.append(format("%nPeak load    %.4f -> %.4f%n", before.peak(), after.peak()));
        optimum.ifPresent(lowest -> text.append(format(
                "Optimum      %.4f with full knowledge; the trial ended %.1f%% above it%n",
                lowest, Math.max(0, 100 * (after.peak() / lowest - 1)))));
        text.append(format("Writes       %d%n", writes()));
        return text.append(format("Overloaded   %d cell-periods", overloadedCellPeriods()))
                .toString();
    }

    private long writes() {
        return cycles.stream().mapToLong(Trial.Cycle::writes).sum();
    }

    private long overloadedCellPeriods() {
        return cycles.stream()
                .mapToLong(cycle -> cycle.during().overloadedCells())
                .sum();
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
