package dev.plateau.controller.week;

import dev.plateau.controller.domain.WeekMemory;
import dev.plateau.model.site.UserLinks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reports from many periods, by the cell that serves them at baseline. Immutable. */
final class ReportPool {
    /** With this many, the share of a cell's traffic that a move hands over is known to about 2 points. */
    private static final int MOST_REPORTS_A_CELL = 320;

    /** About 8 MB, or 16 with margins, which every cycle reads and writes. A large domain's cells each keep fewer reports. */
    private static final int MOST_LINKS = 1_000_000;

    private static final double WEAKEST_WEIGHT = 1e-3;

    private final List<List<PooledReport>> byHome;

    private ReportPool(List<List<PooledReport>> byHome) {
        this.byHome = byHome;
    }

    /** Takes, for each stored cell, its place among the present ones, or -1. Links that lack margins pass every threshold. */
    static ReportPool stored(WeekMemory memory, int[] places, int cellCount, boolean withMargins) {
        List<List<PooledReport>> byHome = lists(cellCount);
        boolean hadMargins = memory.linkMarginsDb().length > 0;
        int first = 0;
        for (int report = 0; report < memory.linkCounts().length; first += memory.linkCounts()[report++]) {
            int end = first + memory.linkCounts()[report];
            int count = 0;
            for (int link = first; link < end; link++) {
                count += places[memory.linkCells()[link]] >= 0 ? 1 : 0;
            }
            if (places[memory.linkCells()[first]] < 0) {
                continue;
            }
            UserLinks links = UserLinks.blank(count, withMargins);
            for (int link = first, at = 0; link < end; link++) {
                if (places[memory.linkCells()[link]] >= 0) {
                    if (withMargins) {
                        links.marginsDb()[at] = hadMargins ? memory.linkMarginsDb()[link] : Float.POSITIVE_INFINITY;
                        links.underAxesDeg()[at] = hadMargins ? memory.linkUnderAxesDeg()[link] : Float.NaN;
                    }
                    links.cells()[at] = places[memory.linkCells()[link]];
                    links.gains()[at++] = memory.linkGains()[link];
                }
            }
            byHome.get(links.cells()[0]).add(new PooledReport(memory.weights()[report], memory.stays()[report], links));
        }
        return new ReportPool(byHome);
    }

    /** One period's reports. */
    static ReportPool of(List<PooledReport> fresh, int cellCount, Random random) {
        List<List<PooledReport>> byHome = lists(cellCount);
        fresh.forEach(report -> byHome.get(report.home()).add(report));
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
    ReportPool renewedBy(ReportPool fresh, int room, IntToDoubleFunction share, IntPredicate learns, Random random) {
        List<List<PooledReport>> renewed = new ArrayList<>();
        for (int home = 0; home < byHome.size(); home++) {
            List<PooledReport> kept = new ArrayList<>(of(home).subList(0, Math.min(room, of(home).size())));
            int replacements = (int) (share.applyAsDouble(home) * room + random.nextDouble());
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

    /**
     * Gives each cell's first place to its weakest user, whom it keeps in service and who stands for next to no traffic.
     *
     * @param forgetting the chance that the one who had the place is forgotten
     */
    ReportPool withWeakest(
            ReportPool before,
            ReportPool fresh,
            ToDoubleFunction<PooledReport> level,
            double forgetting,
            Random random) {
        List<List<PooledReport>> kept = new ArrayList<>();
        for (int home = 0; home < byHome.size(); home++) {
            List<PooledReport> reports = new ArrayList<>(of(home));
            Stream.concat(
                            before.of(home).stream().limit(random.nextDouble() < forgetting ? 0 : 1),
                            fresh.of(home).stream())
                    .min(Comparator.comparingDouble(level))
                    .filter(weakest -> reports.size() > 1)
                    .ifPresent(weakest -> reports.set(0, weakest.weighing(WEAKEST_WEIGHT)));
            kept.add(reports);
        }
        return new ReportPool(kept);
    }

    WeekMemory toMemory(String[] names, TrafficProfile profile) {
        List<PooledReport> reports = byHome.stream().flatMap(List::stream).toList();
        int[] linkCounts =
                reports.stream().mapToInt(report -> report.links().count()).toArray();
        UserLinks all = UserLinks.blank(
                IntStream.of(linkCounts).sum(),
                reports.stream().anyMatch(report -> report.links().hasMargins()));
        float[] weights = new float[linkCounts.length];
        boolean[] stays = new boolean[linkCounts.length];
        for (int place = 0, first = 0; place < linkCounts.length; first += linkCounts[place++]) {
            PooledReport report = reports.get(place);
            UserLinks links = report.links();
            System.arraycopy(links.cells(), 0, all.cells(), first, links.count());
            System.arraycopy(links.gains(), 0, all.gains(), first, links.count());
            if (all.hasMargins()) {
                System.arraycopy(links.marginsDb(), 0, all.marginsDb(), first, links.count());
                System.arraycopy(links.underAxesDeg(), 0, all.underAxesDeg(), first, links.count());
            }
            weights[place] = report.weight();
            stays[place] = report.stays();
        }
        return new WeekMemory(
                names,
                profile.usualLogKbps,
                profile.hoursSeen,
                linkCounts,
                weights,
                stays,
                all.cells(),
                all.gains(),
                all.marginsDb(),
                all.underAxesDeg());
    }

    /** How many reports like these each cell may keep. */
    int room() {
        double links =
                reports().mapToInt(report -> report.links().count()).average().orElse(1);
        return (int) Math.max(1, Math.min(MOST_REPORTS_A_CELL, MOST_LINKS / (links * byHome.size())));
    }

    /** The most neighbours that a tenth of the reports name. Users near a mast hear none, however good the export. */
    static int neighboursNamed(IntStream linkCounts) {
        int[] counts = linkCounts.toArray();
        int[] reports = new int[IntStream.of(counts).max().orElse(1) + 1];
        IntStream.of(counts).forEach(count -> reports[count]++);
        int links = reports.length - 1;
        for (int above = reports[links]; 10L * above < counts.length; above += reports[links]) {
            links--;
        }
        return links - 1;
    }

    Stream<PooledReport> reports() {
        return byHome.stream().flatMap(List::stream);
    }

    private static List<List<PooledReport>> lists(int count) {
        return Stream.<List<PooledReport>>generate(ArrayList::new).limit(count).toList();
    }
}
