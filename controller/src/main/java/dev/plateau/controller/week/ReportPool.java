package dev.plateau.controller.week;

import dev.plateau.controller.domain.WeekMemory;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reports from many periods, by the cell that serves them at baseline. Immutable. */
final class ReportPool {
    /** With this many, the share of a cell's traffic that a move hands over is known to about 2 points. */
    private static final int MOST_REPORTS_A_CELL = 320;

    /** About 8 MB, which every cycle reads and writes. A large domain's cells each keep fewer reports. */
    private static final int MOST_LINKS = 1_000_000;

    private final List<List<PooledReport>> byHome;

    private ReportPool(List<List<PooledReport>> byHome) {
        this.byHome = byHome;
    }

    /** Takes, for each stored cell, its place among the present ones, or -1. */
    static ReportPool stored(WeekMemory memory, int[] places, int cellCount) {
        List<List<PooledReport>> byHome = lists(cellCount);
        int first = 0;
        for (int report = 0; report < memory.linkCounts().length; report++) {
            int[] cells = new int[memory.linkCounts()[report]];
            float[] gains = new float[cells.length];
            int count = 0;
            for (int link = first; link < first + cells.length; link++) {
                cells[count] = places[memory.linkCells()[link]];
                gains[count] = memory.linkGains()[link];
                count += cells[count] >= 0 ? 1 : 0;
            }
            if (places[memory.linkCells()[first]] >= 0) {
                byHome.get(cells[0])
                        .add(new PooledReport(
                                memory.weights()[report],
                                memory.stays()[report],
                                count == cells.length ? cells : Arrays.copyOf(cells, count),
                                count == cells.length ? gains : Arrays.copyOf(gains, count)));
            }
            first += cells.length;
        }
        return new ReportPool(byHome);
    }

    /** A network's samples, taken under one set of levels. Only a cell that has a level at baseline can be a home. */
    static ReportPool reported(Network network, double[] levelsMw, double[] baselineLevelsMw, Random random) {
        List<List<PooledReport>> byHome = lists(levelsMw.length);
        // An adapter's reference signal is net of a cell's data offset, so the pool's gains include it.
        double[] dataGains = Decibels.toLinear(
                network.cells().stream().mapToDouble(Cell::dataOffsetDb).toArray());
        for (int cell = 0; cell < network.cellCount(); cell++) {
            network.forEachSample(cell, (demandKbps, cells, gains, count) -> {
                for (int link = 0; link < count; link++) {
                    gains[link] *= (float) dataGains[cells[link]];
                }
                // Levels come in whole decibels. Spread out again, users cross a border gradually as it moves.
                gains[0] *= Decibels.toGain(random.nextDouble() - 0.5);
                PooledReport report = PooledReport.of(demandKbps, cells, gains, count, levelsMw);
                report.makeHome(report.servingLink(baselineLevelsMw));
                byHome.get(report.cells()[0]).add(report);
            });
        }
        for (List<PooledReport> reports : byHome) {
            double meanKbps =
                    reports.stream().mapToDouble(PooledReport::weight).average().orElse(0);
            reports.replaceAll(report -> report.weighing(meanKbps > 0 ? report.weight() / meanKbps : 1));
            Collections.shuffle(reports, random);
        }
        return new ReportPool(byHome);
    }

    List<PooledReport> of(int home) {
        return byHome.get(home);
    }

    ReportPool and(ReportPool other) {
        return new ReportPool(IntStream.range(0, byHome.size())
                .mapToObj(home -> Stream.concat(of(home).stream(), other.of(home).stream())
                        .toList())
                .toList());
    }

    /**
     * What to keep. New reports fill the room that there is, and then take the places of old ones at random.
     *
     * @param share how much of a full cell's pool they may replace
     */
    ReportPool renewedBy(ReportPool fresh, int room, double share, IntPredicate learns, Random random) {
        List<List<PooledReport>> renewed = new ArrayList<>();
        for (int home = 0; home < byHome.size(); home++) {
            List<PooledReport> kept = new ArrayList<>(of(home).subList(0, Math.min(room, of(home).size())));
            int replacements = (int) (share * room + random.nextDouble());
            for (PooledReport report : learns.test(home) ? fresh.of(home) : List.<PooledReport>of()) {
                if (kept.size() < room) {
                    kept.add(report);
                } else if (replacements-- > 0) {
                    kept.set(random.nextInt(room), report);
                }
            }
            renewed.add(kept);
        }
        return new ReportPool(renewed);
    }

    WeekMemory toMemory(String[] names, TrafficProfile profile) {
        List<PooledReport> reports = byHome.stream().flatMap(List::stream).toList();
        int[] linkCounts =
                reports.stream().mapToInt(report -> report.cells().length).toArray();
        int[] cells = new int[IntStream.of(linkCounts).sum()];
        float[] gains = new float[cells.length];
        float[] weights = new float[linkCounts.length];
        boolean[] stays = new boolean[linkCounts.length];
        for (int place = 0, first = 0; place < linkCounts.length; first += linkCounts[place++]) {
            PooledReport report = reports.get(place);
            System.arraycopy(report.cells(), 0, cells, first, linkCounts[place]);
            System.arraycopy(report.gains(), 0, gains, first, linkCounts[place]);
            weights[place] = report.weight();
            stays[place] = report.stays();
        }
        return new WeekMemory(names, profile.usualLogKbps, profile.hoursSeen, linkCounts, weights, stays, cells, gains);
    }

    /** How many reports like these each cell may keep. */
    int room() {
        double links = linkCounts().average().orElse(1);
        return (int) Math.max(1, Math.min(MOST_REPORTS_A_CELL, MOST_LINKS / (links * byHome.size())));
    }

    /** The most neighbours that a tenth of the reports name. Users near a mast hear none, however good the export. */
    int neighboursNamed() {
        int[] counts = linkCounts().sorted().toArray();
        return counts.length == 0 ? 0 : counts[(int) (0.9 * counts.length)] - 1;
    }

    private IntStream linkCounts() {
        return byHome.stream().flatMap(List::stream).mapToInt(report -> report.cells().length);
    }

    private static List<List<PooledReport>> lists(int count) {
        return Stream.<List<PooledReport>>generate(ArrayList::new).limit(count).toList();
    }
}
