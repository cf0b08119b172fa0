package dev.plateau.solver.planning;

import dev.plateau.model.Periods;
import dev.plateau.model.calibration.Calibration;
import dev.plateau.model.evaluation.Demand;
import dev.plateau.model.site.Pointing;
import dev.plateau.model.site.Sites;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says what a planner had to estimate or leave out. */
final class DataWarnings {
    /** More names than this would bury the sentence. */
    private static final int MOST_NAMED = 12;

    private DataWarnings() {}

    static List<String> of(Model whole, Model planned) {
        Periods periods = whole.source.periods();
        List<String> warnings = new ArrayList<>();
        Calibration fit = whole.source.calibration().orElse(null);
        if (fit != null && !fit.stuckCells().isEmpty()) {
            warnings.add("Loads that the cell's traffic cannot explain count as missing. Check the counters of "
                    + names(fit.stuckCells(), cell -> fit.network().cell(cell).name()) + ".");
        }
        if (periods != null) {
            String surging = names(
                    UnservedPeriod.of(whole, planned).stream()
                            .flatMap(period -> period.cells().stream())
                            .distinct()
                            .toList(),
                    cell -> whole.demand.network().cell(cell).name());
            leftOut(
                    periods,
                    numbers(whole),
                    numbers(planned),
                    "no finite load, as the demand in " + surging + " is more than any power serves",
                    warnings);
            Set<Integer> all = IntStream.range(0, periods.count()).boxed().collect(Collectors.toSet());
            leftOut(periods, all, numbers(whole), "no measurement", warnings);
            long gaps = numbers(whole).stream()
                    .flatMapToInt(period -> IntStream.range(0, periods.cellCount())
                            .filter(cell -> Double.isNaN(periods.trafficKbps(period, cell))))
                    .filter(cell -> whole.demand.network().demandKbps(cell) > 0)
                    .count();
            if (gaps > 0) {
                warnings.add("Traffic is missing for " + gaps + " of "
                        + (long) whole.demand.periodCount() * periods.cellCount()
                        + " cell-periods. It is estimated from the cells' other periods and their neighbours.");
            }
        }
        int lost = whole.rule.isAnyOffAir() ? whole.evaluator(1).unservedSamples() : 0;
        if (lost > 0) {
            warnings.add(lost + (lost == 1 ? " sample hears" : " samples hear")
                    + " no cell that is on air well enough. Their users lose service, and their traffic is left out.");
        }
        whole.rule
                .sites()
                .map(Sites::contradicted)
                .filter(antennas -> !antennas.isEmpty())
                .ifPresent(antennas -> warnings.add("The reports contradict the listed tilt or azimuth of "
                        + names(
                                IntStream.range(0, antennas.size()).boxed().toList(),
                                place -> describe(antennas.get(place), whole))
                        + ". Such an antenna is left alone until the list is checked."));
        return warnings;
    }

    private static void leftOut(
            Periods periods, Set<Integer> all, Set<Integer> kept, String why, List<String> warnings) {
        List<Integer> left =
                all.stream().filter(period -> !kept.contains(period)).sorted().toList();
        if (!left.isEmpty()) {
            String names = names(left, period -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(periods.start(period)));
            warnings.add((left.size() == 1 ? "1 period has " : left.size() + " periods have ") + why + ": " + names
                    + ". The plan and its figures are for the other periods.");
        }
    }

    private static String names(List<Integer> all, Function<Integer, String> name) {
        return all.stream().limit(MOST_NAMED).map(name).collect(Collectors.joining(", "))
                + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more" : "");
    }

    private static Set<Integer> numbers(Model model) {
        return model.demand.periods().stream().map(Demand.Period::number).collect(Collectors.toSet());
    }

    private static String describe(Pointing antenna, Model model) {
        String name = model.demand.network().cell(antenna.cell()).name();
        return antenna.tiltDeg() != 0
                ? String.format(
                        Locale.ROOT,
                        "%s (about %.0f degrees further %s)",
                        name,
                        Math.abs(antenna.tiltDeg()),
                        antenna.tiltDeg() > 0 ? "down" : "up")
                : String.format(Locale.ROOT, "%s (turned by about %+.0f degrees)", name, antenna.turnDeg());
    }
}
