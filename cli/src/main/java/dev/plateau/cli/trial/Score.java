package dev.plateau.cli.trial;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.plateau.controller.domain.CycleRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * What a run of periods came to, in the simulator's truth.
 *
 * @param unservedUserPeriods users whom no cell served, summed over the periods
 * @param energyKwh NaN unless the scenario is of whole sites
 * @param moves the cycles that wrote a plan, a return or a sleep
 * @param gainErrors how far the dashboard's gain was from the true one, in each period that had a figure and would have been busy
 */
public record Score(
        long overloadedCellPeriods,
        double unservedUserPeriods,
        double energyKwh,
        long writes,
        long moves,
        long rollbacks,
        @JsonIgnore List<Double> gainErrors) {
    /** The default trigger. Under it the loop leaves the network alone, and a gain of none is easily right. */
    private static final double BUSY_LOAD = 0.7;

    private static final double HOURS_A_PERIOD = 24.0 / TrialReport.CYCLES_PER_DAY;
    private static final int WEEK = 7 * TrialReport.CYCLES_PER_DAY;

    /** Over the last week, or all the periods if they are fewer. Takes the same periods with no control. */
    public static Score ofLastWeek(List<Trial.Cycle> run, List<Trial.Cycle> uncontrolled) {
        int first = Math.max(0, run.size() - WEEK);
        List<Trial.Cycle> week = run.subList(first, run.size());
        List<Double> gainErrors = new ArrayList<>();
        for (int period = first; period < run.size(); period++) {
            double baselinePeak = uncontrolled.get(period).during().peak();
            double gain = 1 - run.get(period).during().peak() / baselinePeak;
            if (baselinePeak >= BUSY_LOAD) {
                run.get(period).shownGain().ifPresent(shown -> gainErrors.add(Math.abs(shown - gain)));
            }
        }
        return new Score(
                week.stream()
                        .mapToLong(cycle -> cycle.during().overloadedCells())
                        .sum(),
                week.stream()
                        .mapToDouble(cycle -> cycle.during().unservedUsers())
                        .sum(),
                week.stream()
                                .flatMapToDouble(
                                        cycle -> Arrays.stream(cycle.during().watts()))
                                .sum()
                        * HOURS_A_PERIOD
                        / 1000,
                week.stream().mapToLong(Trial.Cycle::writes).sum(),
                week.stream()
                        .filter(cycle -> cycle.result() == CycleRecord.Result.MOVED)
                        .count(),
                week.stream()
                        .filter(cycle -> cycle.result() == CycleRecord.Result.ROLLED_BACK)
                        .count(),
                gainErrors);
    }

    public Score plus(Score other) {
        return new Score(
                overloadedCellPeriods + other.overloadedCellPeriods,
                unservedUserPeriods + other.unservedUserPeriods,
                energyKwh + other.energyKwh,
                writes + other.writes,
                moves + other.moves,
                rollbacks + other.rollbacks,
                Stream.concat(gainErrors.stream(), other.gainErrors.stream()).toList());
    }

    @JsonProperty
    public OptionalDouble medianGainError() {
        return gainErrors.stream()
                .mapToDouble(error -> error)
                .sorted()
                .skip(gainErrors.size() / 2)
                .findFirst();
    }
}
