package dev.plateau.controller.week;

import dev.plateau.controller.domain.DomainSnapshot;
import dev.plateau.controller.domain.SampledNetwork;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.SampleVisitor;
import dev.plateau.model.lever.Lever;
import dev.plateau.model.site.Completion;
import dev.plateau.model.site.SiteMap;
import dev.plateau.model.site.UserLinks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Turns one period's samples into reports for the pool. */
final class FreshReports {
    /** More than this in a period tell a large domain little that its pool does not, and take most of its cycle. */
    private static final int MOST_IN_ALL = 100_000;

    /** A full pool takes in a few of a cell's reports in a period, and placing one is dear. */
    private static final int TO_RENEW_A_CELL = 8;

    /** Each cell may have this many, however large the domain. */
    private static final int ALWAYS_A_CELL = 24;

    private static final double NEARLY_FULL = 0.8;

    private FreshReports() {}

    /** The samples that are worth turning into reports. Between plans, a full pool takes about half as many as it holds. */
    static SampledNetwork enough(DomainSnapshot domain, ReportPool pool, boolean withMargins) {
        int room = pool.room();
        int most = Math.max(
                ALWAYS_A_CELL, MOST_IN_ALL / Math.max(1, domain.network().cellCount()));
        if (pool.reports().count()
                >= NEARLY_FULL * room * domain.modelledMembers().size()) {
            boolean planDue = !domain.state()
                    .periodEnd()
                    .isBefore(domain.memory().course().until());
            most = Math.min(withMargins ? TO_RENEW_A_CELL : most, planDue ? most : 1 + room / 2);
        }
        return thinned(domain.samples(), most, domain.policy().model().threadsToUse());
    }

    /** Whether users choose among carriers, or an antenna's tilt is to be moved, so that links need margins. */
    static boolean needMargins(List<Cell> cells, SiteMap sites) {
        return IntStream.range(0, cells.size())
                .anyMatch(cell -> sites.siblings(cell).findAny().isPresent()
                        || (sites.isPlaced(cell)
                                && Lever.TILT.present(cells.get(cell)).isPresent()));
    }

    /**
     * Each as it would be at baseline.
     *
     * @param leastNeighbours reports that can name fewer, but some, have the rest filled in
     */
    static List<PooledReport> of(
            SampledNetwork samples,
            boolean withMargins,
            Air present,
            Air baseline,
            int leastNeighbours,
            int threads,
            Random random) {

        Network network = samples.network();
        IntStream.Builder counts = IntStream.builder();
        for (int cell = 0; cell < network.cellCount(); cell++) {
            network.forEachSample(cell, (demandKbps, cells, gains, count) -> counts.add(count));
        }
        int named = ReportPool.neighboursNamed(counts.build());
        boolean fills = named > 0 && named < Math.min(leastNeighbours, network.cellCount() - 1);
        Completion completion =
                withMargins || fills ? new Completion(network, samples.sightings(), fills, threads) : null;
        // An adapter's reference signal is net of a cell's data offset, so the pool's gains include it.
        double[] dataGains = Decibels.toLinear(
                network.cells().stream().mapToDouble(Cell::dataOffsetDb).toArray());
        List<PooledReport> reports = new ArrayList<>();
        for (int cell = 0; cell < network.cellCount(); cell++) {
            int first = reports.size();
            network.forEachSample(cell, (demandKbps, cells, gains, count) -> {
                UserLinks links = completion == null
                        ? UserLinks.of(Arrays.copyOf(cells, count), Arrays.copyOf(gains, count))
                        : completion.of(reports.size() - first, cells, gains, count);
                for (int link = 0; link < links.count(); link++) {
                    links.gains()[link] *= (float) dataGains[links.cells()[link]];
                }
                // Levels come in whole decibels. Spread out again, users cross a border gradually as it moves.
                links.gains()[0] *= Decibels.toGain(random.nextDouble() - 0.5);
                reports.add(PooledReport.of(
                        demandKbps,
                        withMargins ? links : UserLinks.of(links.cells(), links.gains()),
                        present,
                        baseline));
            });
        }
        return reports;
    }

    /** No more than so many of each cell's samples, evenly spaced. */
    private static SampledNetwork thinned(SampledNetwork all, int most, int threads) {
        Network network = all.network();
        int[] strides = IntStream.range(0, network.cellCount())
                .map(cell -> Math.max(1, (network.sampleCount(cell) + most - 1) / most))
                .toArray();
        if (Arrays.stream(strides).allMatch(stride -> stride == 1)) {
            return all;
        }
        Network fewer = network.withSamples(threads, batch -> {
            for (int cell = 0; cell < strides.length; cell++) {
                int stride = strides[cell];
                network.forEachSample(cell, new SampleVisitor() {
                    private int seen;

                    @Override
                    public boolean wants(double demandKbps) {
                        return seen++ % stride == 0;
                    }

                    @Override
                    public void visit(double demandKbps, int[] cells, float[] gains, int count) {
                        batch.add(demandKbps * stride, cells, gains, 0, count);
                    }
                });
            }
        });
        return new SampledNetwork(fewer, (cell, sample) -> all.sightings().of(cell, sample * strides[cell]));
    }
}
