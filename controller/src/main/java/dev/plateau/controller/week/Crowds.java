package dev.plateau.controller.week;

import dev.plateau.controller.domain.SampledNetwork;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.SampleBatch;
import dev.plateau.model.Sighting;
import dev.plateau.model.site.UserLinks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A cell's crowd is the users whom it serves at baseline. Counters count by the cell that serves them now, so this shares
 * the counted traffic out among the crowds, as the pooled reports show them to be spread. Immutable.
 */
final class Crowds {
    /** Most of a crowd stays at home, so each round removes most of the error. */
    private static final int SHARING_ROUNDS = 8;

    /** Calibration doubts samples as far as they fall short of the counters, and a pool is always a small sample. */
    private static final double SAMPLED_SHARE = 0.01;

    /** Once another cell serves this share of a crowd, its home's counter is no good first guess at its traffic. */
    private static final double FAR_FROM_HOME = 0.25;

    private static final double STRAY_SHARE = 0.05;

    /** The share of one crowd's traffic that a cell serves. */
    private record Flow(int home, int cell, double share) {}

    private final Network observed;
    private final ReportPool pool;
    private final Air air;
    private final IntPredicate isMember;

    /** By home, the link that serves each of its reports; empty for a crowd that is left out. */
    private final int[][] servingLinks;

    private final double[] countedKbps;
    private final double[] weights;
    private final double[] crowdKbps;
    private final List<Flow> flows = new ArrayList<>();
    private final Map<Integer, List<Integer>> takers = new HashMap<>();

    /**
     * @param displaced by cell, whether it is off air or asleep, so that others serve its crowd
     * @param usualKbps by cell, its crowd's traffic at this hour, or NaN. It tells apart the crowds that one cell serves
     */
    Crowds(
            Network observed,
            ReportPool pool,
            Air air,
            IntPredicate isMember,
            IntPredicate displaced,
            double[] usualKbps) {
        this.observed = observed;
        this.pool = pool;
        this.air = air;
        this.isMember = isMember;
        countedKbps = Arrays.copyOf(counted(observed), usualKbps.length);
        weights = new double[countedKbps.length];
        servingLinks = new int[weights.length][0];
        IntStream.range(0, weights.length)
                .filter(home -> isMember.test(home) && (home < observed.cellCount() || displaced.test(home)))
                .forEach(this::addFlows);
        crowdKbps = countedKbps.clone();
        double meanKbps = Arrays.stream(countedKbps).average().orElse(0);
        for (Flow flow : flows) {
            if (flow.home != flow.cell && flow.share > FAR_FROM_HOME) {
                crowdKbps[flow.home] = usualKbps[flow.home] > 0 ? usualKbps[flow.home] : meanKbps;
                crowdKbps[flow.cell] = usualKbps[flow.cell] > 0 ? usualKbps[flow.cell] : crowdKbps[flow.cell];
            }
        }
        for (int round = 0; round < SHARING_ROUNDS; round++) {
            double[] servedKbps = byCell(crowdKbps);
            Arrays.setAll(servedKbps, cell -> servedKbps[cell] > 0 ? countedKbps[cell] / servedKbps[cell] : 1);
            System.arraycopy(trafficKbps(servedKbps), 0, crowdKbps, 0, crowdKbps.length);
        }
    }

    /** Each crowd's traffic, if each cell is asked for so many times what it carries. */
    double[] trafficKbps(double[] factors) {
        double[] change = new double[crowdKbps.length];
        flows.forEach(flow -> change[flow.home] += flow.share * (factors[flow.cell] - 1));
        Arrays.setAll(change, home -> crowdKbps[home] * (1 + change[home]));
        return change;
    }

    /** How each cell's traffic grows when each crowd's grows so. */
    double[] growthByCell(double[] crowdGrowth) {
        double[] nowKbps = byCell(crowdKbps);
        double[] grownKbps = byCell(IntStream.range(0, crowdKbps.length)
                .mapToDouble(home -> crowdKbps[home] * crowdGrowth[home])
                .toArray());
        Arrays.setAll(grownKbps, cell -> nowKbps[cell] > 0 ? grownKbps[cell] / nowKbps[cell] : 1);
        return grownKbps;
    }

    /** The observed cells, serving those of each crowd's reports whose places are taken. */
    SampledNetwork network(IntPredicate takes) {
        List<Cell> cells = new ArrayList<>(observed.cells());
        for (int cell = 0; cell < cells.size(); cell++) {
            if (cells.get(cell).trafficKbps().isEmpty() && countedKbps[cell] > 0) {
                cells.set(
                        cell,
                        cells.get(cell).toBuilder()
                                .trafficKbps(countedKbps[cell])
                                .build());
            }
        }
        Network.Builder network = Network.builder(cells).noiseFigureDb(observed.noiseFigureDb());
        SampleBatch batch = network.newBatch();
        List<List<UserLinks>> heard = Stream.<List<UserLinks>>generate(ArrayList::new)
                .limit(cells.size())
                .toList();
        for (int home = 0; home < weights.length; home++) {
            for (int place = 0; place < servingLinks[home].length && weights[home] > 0; place++) {
                if (takes.test(place) && servingLinks[home][place] >= 0) {
                    PooledReport report = pool.of(home).get(place);
                    UserLinks links = air.heard(report.links(), servingLinks[home][place]);
                    batch.add(
                            report.weight() * SAMPLED_SHARE * crowdKbps[home] / weights[home],
                            links.cells(),
                            links.gains(),
                            0,
                            links.count());
                    if (links.hasMargins()) {
                        heard.get(links.cells()[0]).add(links);
                    }
                }
            }
        }
        return new SampledNetwork(network.build(), new Heard(heard));
    }

    /** The cells that serve more than a few stray users of a crowd. */
    List<Integer> takersOf(int home) {
        return takers.getOrDefault(home, List.of());
    }

    private void addFlows(int home) {
        Map<Integer, Double> byCell = new TreeMap<>();
        List<PooledReport> reports = pool.of(home);
        servingLinks[home] = new int[reports.size()];
        for (int place = 0; place < reports.size(); place++) {
            PooledReport report = reports.get(place);
            weights[home] += report.weight();
            int link = air.servingLink(report.links(), report.stays());
            boolean counted = link >= 0 && isMember.test(report.links().cells()[link]);
            servingLinks[home][place] = counted ? link : -1;
            if (counted && report.weight() > 0) {
                byCell.merge(report.links().cells()[link], (double) report.weight(), Double::sum);
            }
        }
        byCell.forEach((cell, weight) -> flows.add(new Flow(home, cell, weight / weights[home])));
        takers.put(
                home,
                byCell.keySet().stream()
                        .filter(cell -> byCell.getOrDefault(cell, 0.0) >= STRAY_SHARE * weights[home])
                        .toList());
    }

    /** Each cell's samples' links on all carriers, or none. */
    private record Heard(List<List<UserLinks>> byCell) implements Sighting.Table {
        @Override
        public Sighting of(int cell, int sample) {
            return Sighting.NONE;
        }

        @Override
        public Optional<UserLinks> links(int cell, int sample) {
            return byCell.get(cell).isEmpty()
                    ? Optional.empty()
                    : Optional.of(byCell.get(cell).get(sample));
        }
    }

    private double[] byCell(double[] byCrowd) {
        double[] sums = new double[byCrowd.length];
        flows.forEach(flow -> sums[flow.cell] += flow.share * byCrowd[flow.home]);
        return sums;
    }

    /** A cell without a counter has that of its samples, times what the others' counters show over theirs. */
    private static double[] counted(Network observed) {
        double countedKbps = 0;
        double sampledKbps = 0;
        for (int cell = 0; cell < observed.cellCount(); cell++) {
            if (observed.cell(cell).trafficKbps().isPresent() && observed.demandKbps(cell) > 0) {
                countedKbps += observed.cell(cell).trafficKbps().getAsDouble();
                sampledKbps += observed.demandKbps(cell);
            }
        }
        double scale = countedKbps > 0 ? countedKbps / sampledKbps : 1;
        return IntStream.range(0, observed.cellCount())
                .mapToDouble(cell -> observed.cell(cell).trafficKbps().orElse(scale * observed.demandKbps(cell)))
                .toArray();
    }
}
