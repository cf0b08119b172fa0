package dev.plateau.exports.period;

import dev.plateau.casefile.table.Table;
import dev.plateau.exports.counter.Quantity;
import dev.plateau.exports.format.Contents;
import dev.plateau.exports.format.CounterRow;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.format.Report;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Passes what a file holds to a second thread, in order, so that one large file keeps two cores busy. */
final class ContentsRelay implements Contents, AutoCloseable {
    private static final int BATCH = 512;
    private static final int BATCHES_IN_HAND = 8;

    private final Contents target;
    private final OrderedWork work = new OrderedWork(1, BATCHES_IN_HAND);
    private List<Consumer<Contents>> batch = new ArrayList<>(BATCH);

    /** The target's questions are asked on the reader's thread, and all else is told on the other. */
    ContentsRelay(Contents target) {
        this.target = target;
    }

    @Override
    public boolean wants(String counter) {
        return target.wants(counter);
    }

    @Override
    public boolean lacks(Quantity quantity, Set<String> counters) {
        return target.lacks(quantity, counters);
    }

    @Override
    public void counters(CounterRow row) {
        pass(contents -> contents.counters(row));
    }

    @Override
    public void report(Report report) {
        pass(contents -> contents.report(report));
    }

    @Override
    public void relations(Table table) {
        finish();
        target.relations(table);
    }

    @Override
    public void skipped(InputFinding why, String example) {
        pass(contents -> contents.skipped(why, example));
    }

    @Override
    public void mapped(Map<String, String> headings) {
        pass(contents -> contents.mapped(headings));
    }

    @Override
    public void endOfFile() {
        pass(Contents::endOfFile);
    }

    @Override
    public void lengthAssumed(Instant time) {
        pass(contents -> contents.lengthAssumed(time));
    }

    /** Returns when the target has had everything. */
    void finish() {
        flush();
        work.finish();
    }

    @Override
    public void close() {
        work.close();
    }

    private void pass(Consumer<Contents> event) {
        batch.add(event);
        if (batch.size() == BATCH) {
            flush();
        }
    }

    private void flush() {
        List<Consumer<Contents>> full = batch;
        batch = new ArrayList<>(BATCH);
        work.add(1, () -> {
            full.forEach(event -> event.accept(target));
            return () -> {};
        });
    }
}
