package dev.plateau.model.evaluation;

import dev.plateau.model.Beam;
import dev.plateau.model.kernel.Workers;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Applies a {@link HandoverRule} to every sample of a table. Threads may share it. */
final class Assigner {
    /** Threads take samples this many at a time, and results do not depend on which takes them. */
    static final int SAMPLES_A_TASK = 1024;

    final SampleTable table;
    final HandoverRule rule;
    private final Beam[] beams;
    private float @Nullable [] gapsDb;
    private @Nullable Assignment unmoved;

    Assigner(SampleTable table, HandoverRule rule) {
        this.table = table;
        this.rule = rule;
        beams = rule.sites().stream()
                .flatMap(sites -> IntStream.range(0, table.cellCount()).mapToObj(sites::beam))
                .toArray(Beam[]::new);
    }

    Assignment assign(Radio radio, double blurDb, int threads) {
        return blurDb > 0 || !radio.movesNoBorder() ? contest(radio, blurDb, threads) : unmoved(radio, threads);
    }

    /** For each link, how much its cell must gain on the first of its row to take the row. */
    synchronized float[] gapsDb() {
        if (gapsDb == null) {
            gapsDb = new float[table.linkCount()];
            for (int row = 0; row < table.size(); row++) {
                int first = table.linkStarts[row];
                boolean displaced = table.hasSites() && rule.isOffAir(table.homes[row]);
                for (int link = first; link < table.linkStarts[row + 1]; link++) {
                    gapsDb[link] = displaced && !rule.givesService(table.linkCells[link], table.linkGains[link])
                            ? Float.POSITIVE_INFINITY
                            : (float) rule.gapDb(
                                    table.linkCells[first],
                                    table.linkGains[first],
                                    table.linkCells[link],
                                    table.linkGains[link]);
                }
            }
        }
        return gapsDb;
    }

    private synchronized Assignment unmoved(Radio radio, int threads) {
        if (unmoved == null) {
            unmoved = rule.isAnyOffAir() ? contest(radio, 0, threads) : atHome(radio);
        }
        return unmoved;
    }

    private Assignment atHome(Radio radio) {
        Entries entries = new Entries(table.sampleCount());
        for (int row : table.ownRows) {
            entries.add(row, table.linkStarts[row], 1);
        }
        return new Assignment(table, new LinkGains(table, radio, beams, false), 0, List.of(entries));
    }

    private Assignment contest(Radio radio, double blurDb, int threads) {
        LinkGains gains = new LinkGains(table, radio, beams, blurDb > 0);
        float[] gaps = gapsDb();
        Entries[] parts = new Entries[(table.sampleCount() + SAMPLES_A_TASK - 1) / SAMPLES_A_TASK];
        Workers.run(threads, parts.length, (worker, task) -> {
            Contest contest = new Contest(this, gaps, radio, gains, blurDb, radio.asleep);
            parts[task] = new Entries((blurDb > 0 ? 2 : 1) * SAMPLES_A_TASK);
            for (int sample = task * SAMPLES_A_TASK;
                    sample < Math.min(table.sampleCount(), (task + 1) * SAMPLES_A_TASK);
                    sample++) {
                contest.hold(sample, Entries.ALWAYS, parts[task]);
            }
        });
        return new Assignment(table, gains, blurDb, List.of(parts));
    }
}
