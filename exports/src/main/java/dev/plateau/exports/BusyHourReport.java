package dev.plateau.exports;

import dev.plateau.exports.MeasuredPeriods.Period;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.period.FindingCounts;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A busy-hour report has one row a day for each cell, at the cell's own hour. Apart, those hours are mostly gaps. */
final class BusyHourReport {
    private BusyHourReport() {}

    /** If the periods are such hours, one for each day, at the hour that most cells have. Otherwise they stay as they are. */
    static List<Period> joined(List<Period> periods, ZoneId zone, FindingCounts tally) {
        Collection<List<Period>> days = periods.stream()
                .collect(Collectors.groupingBy(
                        period -> LocalDate.ofInstant(period.time().start(), zone), TreeMap::new, Collectors.toList()))
                .values();
        if (days.size() == periods.size()
                || !periods.stream().allMatch(period -> period.time().length().equals(Duration.ofHours(1)))
                || !days.stream().allMatch(BusyHourReport::hasEachCellOnce)) {
            return periods;
        }
        tally.add(InputFinding.BUSY_HOUR, days.size());
        return days.stream().map(BusyHourReport::joined).toList();
    }

    private static boolean hasEachCellOnce(List<Period> day) {
        return day.stream().flatMapToInt(BusyHourReport::cellsOf).distinct().count()
                == day.stream().flatMapToInt(BusyHourReport::cellsOf).count();
    }

    private static Period joined(List<Period> day) {
        Period fullest = Collections.max(
                day, Comparator.comparingLong(hour -> cellsOf(hour).count()));
        for (Period hour : day) {
            for (int cell : cellsOf(hour).toArray()) {
                for (int column = 0; column < hour.columns().size(); column++) {
                    fullest.columns().get(column)[cell] = hour.columns().get(column)[cell];
                }
            }
        }
        return fullest;
    }

    private static IntStream cellsOf(Period hour) {
        return IntStream.range(0, hour.load().length).filter(hour::has);
    }
}
