package dev.plateau.exports.format;

import dev.plateau.casefile.table.Times;
import dev.plateau.exports.heading.Headings;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Everything that a file gave. */
final class Recorded implements Contents {
    final List<CounterRow> rows = new ArrayList<>();
    final List<Report> reports = new ArrayList<>();
    final List<InputFinding> skipped = new ArrayList<>();

    static Recorded of(Path file) {
        Recorded recorded = new Recorded();

        new ExportReader(
                        new Times(ZoneId.of("Europe/Berlin"), Times.DateOrder.UNKNOWN),
                        Optional.of(Duration.ofMinutes(15)),
                        Headings.usual())
                .read(file, recorded);
        return recorded;
    }

    /** Each row as the last part of its name and its values, with a mark if it is suspect. */
    List<String> lines() {
        return rows.stream()
                .map(row -> row.object().last() + " " + row.values() + (row.suspect() ? " suspect" : ""))
                .toList();
    }

    @Override
    public boolean wants(String counter) {
        return true;
    }

    @Override
    public boolean isListing() {
        return true;
    }

    @Override
    public void counters(CounterRow row) {
        rows.add(row);
    }

    @Override
    public void report(Report report) {
        reports.add(report);
    }

    @Override
    public void skipped(InputFinding why, String example) {
        skipped.add(why);
    }
}
