package dev.plateau.cli.trial;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.plateau.cli.Words;
import dev.plateau.controller.domain.CycleRecord;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a trial showed, in the simulator's true loads, beside the same traffic with no control.
 *
 * @param optimum the lowest peak with full knowledge; empty where the solver cannot know it
 * @param underRules empty unless the scenario is of whole sites
 */
record TrialReport(
        double peakBefore,
        OptionalDouble optimum,
        List<Trial.Cycle> controlled,
        List<Trial.Cycle> uncontrolled,
        List<Trial.Cycle> underRules) {
    static final int CYCLES_PER_DAY = 96;

    /** What {@code trial --json} prints. */
    record TrialDocument(
            double peakBefore,
            OptionalDouble optimum,
            @JsonUnwrapped RunFigures controlled,
            RunFigures uncontrolled,
            boolean predicted,
            @Nullable LastWeek lastWeek) {}

    record LastWeek(Score uncontrolled, Score rules, Score controlled) {}

    record RunFigures(
            double peak, double highestPeak, long writes, long overloadedCellPeriods, List<CycleFigures> cycles) {}

    /** A cycle with no control has no result and no reason. */
    record CycleFigures(
            double peak,
            int writes,
            int overloadedCells,
            CycleRecord.@Nullable Result result,
            @Nullable String reason) {}

    TrialDocument document(boolean predicted) {
        return new TrialDocument(
                peakBefore,
                optimum,
                figures(controlled, true),
                figures(uncontrolled, false),
                predicted,
                underRules.isEmpty() ? null : lastWeek());
    }

    /** A line for each cycle, or for each day, and then the totals. */
    String summary(boolean byDay) {
        StringBuilder text = new StringBuilder(byDay ? days() : cycles());
        text.append(format("%n%-24s  %10s  %10s%n", "", "No control", "Plateau"));
        text.append(format(
                "%-24s  %10.4f  %10.4f%n", "Peak load at the end", lastPeak(uncontrolled), lastPeak(controlled)));
        text.append(
                format("%-24s  %10.4f  %10.4f%n", "Highest peak", highestPeak(uncontrolled), highestPeak(controlled)));
        text.append(format(
                "%-24s  %10d  %10d%n", "Overloaded cell-periods", overloaded(uncontrolled), overloaded(controlled)));
        text.append(format("%-24s  %10d  %10d", "Writes", 0, writes(controlled)));
        optimum.ifPresent(lowest -> text.append(format(
                "%n%nThe optimum is %.4f with full knowledge; the trial ended %.1f%% above it.",
                lowest, Math.max(0, 100 * (lastPeak(controlled) / lowest - 1)))));
        return underRules.isEmpty() ? text.toString() : text + besideTheRules();
    }

    private LastWeek lastWeek() {
        return new LastWeek(
                Score.ofLastWeek(uncontrolled, uncontrolled),
                Score.ofLastWeek(underRules, uncontrolled),
                Score.ofLastWeek(controlled, uncontrolled));
    }

    private String besideTheRules() {
        LastWeek week = lastWeek();
        StringBuilder text = new StringBuilder(format(
                "%n%n%-28s  %10s  %11s  %7s%n",
                controlled.size() > 7 * CYCLES_PER_DAY ? "In the last week" : "",
                "No control",
                "Usual rules",
                "Plateau"));
        BiConsumer<String, ToDoubleFunction<Score>> row = (name, figure) -> text.append(format(
                "%-28s  %10.0f  %11.0f  %7.0f%n",
                name,
                figure.applyAsDouble(week.uncontrolled),
                figure.applyAsDouble(week.rules),
                figure.applyAsDouble(week.controlled)));
        row.accept("Overloaded cell-periods", Score::overloadedCellPeriods);
        row.accept("User-periods without service", Score::unservedUserPeriods);
        row.accept("Energy, kWh", Score::energyKwh);
        row.accept("Writes", Score::writes);
        text.append(
                format("%nPlateau rolled back %d of %d moves.", week.controlled.rollbacks(), week.controlled.moves()));
        week.controlled
                .medianGainError()
                .ifPresent(error -> text.append(format(
                        " In busy periods, the gain that it showed was %.1f points from the truth in the median.",
                        100 * error)));
        return text.toString();
    }

    private String cycles() {
        StringBuilder text = new StringBuilder(
                format("%5s  %10s  %9s  %6s  %s%n", "Cycle", "No control", "True peak", "Writes", "Result"));
        for (int index = 0; index < controlled.size(); index++) {
            Trial.Cycle cycle = controlled.get(index);
            text.append(format(
                    "%5d  %10.4f  %9.4f  %6d  %s%n",
                    index + 1, uncontrolled.get(index).peak(), cycle.peak(), cycle.writes(), Words.of(cycle.result())));
        }
        return text.toString();
    }

    private String days() {
        StringBuilder text =
                new StringBuilder(format("%7s  %-19s  %s%n", "", "Highest peak", "Overloaded cell-periods"));
        text.append(format(
                "%-7s  %10s  %7s  %10s  %7s  %6s%n",
                "Day", "No control", "Plateau", "No control", "Plateau", "Writes"));
        for (int day = 0; day < controlled.size() / CYCLES_PER_DAY; day++) {
            List<Trial.Cycle> with = controlled.subList(day * CYCLES_PER_DAY, (day + 1) * CYCLES_PER_DAY);
            List<Trial.Cycle> without = uncontrolled.subList(day * CYCLES_PER_DAY, (day + 1) * CYCLES_PER_DAY);
            text.append(format(
                    "%-3d %.3s  %10.4f  %7.4f  %10d  %7d  %6d%n",
                    day + 1,
                    DayOfWeek.MONDAY.plus(day),
                    highestPeak(without),
                    highestPeak(with),
                    overloaded(without),
                    overloaded(with),
                    writes(with)));
        }
        return text.toString();
    }

    private static RunFigures figures(List<Trial.Cycle> cycles, boolean isControlled) {
        return new RunFigures(
                lastPeak(cycles),
                highestPeak(cycles),
                writes(cycles),
                overloaded(cycles),
                cycles.stream()
                        .map(cycle -> new CycleFigures(
                                cycle.peak(),
                                cycle.writes(),
                                cycle.during().overloadedCells(),
                                isControlled ? cycle.result() : null,
                                isControlled ? cycle.reason() : null))
                        .toList());
    }

    private static double lastPeak(List<Trial.Cycle> cycles) {
        return cycles.get(cycles.size() - 1).peak();
    }

    private static double highestPeak(List<Trial.Cycle> cycles) {
        return cycles.stream().mapToDouble(cycle -> cycle.during().peak()).max().orElseThrow();
    }

    private static long writes(List<Trial.Cycle> cycles) {
        return cycles.stream().mapToLong(Trial.Cycle::writes).sum();
    }

    private static long overloaded(List<Trial.Cycle> cycles) {
        return cycles.stream()
                .mapToLong(cycle -> cycle.during().overloadedCells())
                .sum();
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
