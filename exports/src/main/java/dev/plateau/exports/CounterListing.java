package dev.plateau.exports;

import dev.plateau.exports.format.Contents;
import dev.plateau.exports.format.CounterRow;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.format.Report;

/** Passes on every counter value of a file, and nothing else. */
final class CounterListing implements Contents {
    private final CaseImport.CounterListener listener;
    private long values;

    CounterListing(CaseImport.CounterListener listener) {
        this.listener = listener;
    }

    long values() {
        return values;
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
        String object = row.object().toString();
        values += row.values().size();
        row.values()
                .forEach((counter, value) -> listener.accept(
                        object, row.interval().start(), row.interval().end(), counter, value, row.suspect()));
    }

    @Override
    public void report(Report report) {}

    @Override
    public void skipped(InputFinding why, String example) {}
}
