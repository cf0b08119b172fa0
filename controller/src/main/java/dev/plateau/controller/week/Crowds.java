package dev.plateau.controller.week;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.SampleBatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A cell's crowd is the users whom it serves at baseline. Counters count by the cell that serves them now, so this shares
 * the counted traffic out among the crowds, as the pooled reports show them to be spread. Immutable.
 */
final class Crowds {
    /** Most of a crowd stays at home, so each round removes most of the error. */
    private static final int SHARING_ROUNDS = 8;

    /** Calibration doubts samples as far as they fall short of the counters, and a pool is always a small sample. */
    private static final double SAMPLED_SHARE = 0.01;

    /** The share of one crowd's traffic that a cell serves. */
    private record Flow(int home, int cell, double share) {}

    private final Network observed;
    private final ReportPool pool;
    private final double[] levelsMw;
    private final IntPredicate isMember;
    private final double[] countedKbps;
    private final double[] weights;
    private final double[] crowdKbps;
    private final List<Flow> flows = new ArrayList<>();

    Crowds(Network observed, ReportPool pool, double[] levelsMw, IntPredicate isMember) {
        this.observed = observed;
        this.pool = pool;
        this.levelsMw = levelsMw;
        this.isMember = isMember;
        countedKbps = counted(observed);
        weights = new double[countedKbps.length];
        IntStream.range(0, weights.length).filter(isMember).forEach(this::addFlows);
        crowdKbps = countedKbps.clone();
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
    Network network(IntPredicate takes) {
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
        for (int home = 0; home < weights.length; home++) {
            List<PooledReport> reports = weights[home] > 0 ? pool.of(home) : List.of();
            for (int place = 0; place < reports.size(); place++) {
                if (takes.test(place)) {
                    add(reports.get(place), SAMPLED_SHARE * crowdKbps[home] / weights[home], batch);
                }
            }
        }
        return network.build();
    }

    private void add(PooledReport report, double kbpsPerWeight, SampleBatch batch) {
        int serving = report.servingLink(levelsMw);
        int[] cells = new int[report.cells().length];
        float[] gains = new float[cells.length];
        int count = 0;
        for (int turn = 0; turn < cells.length; turn++) {
            int link = (serving + turn) % cells.length;
            cells[count] = report.cells()[link];
            gains[count] = report.gains()[link];
            count += cells[count] < weights.length ? 1 : 0;
        }
        if (isMember.test(cells[0])) {
            batch.add(report.weight() * kbpsPerWeight, cells, gains, 0, count);
        }
    }

    private void addFlows(int home) {
        Map<Integer, Double> byCell = new TreeMap<>();
        for (PooledReport report : pool.of(home)) {
            weights[home] += report.weight();
            int cell = report.cells()[report.servingLink(levelsMw)];
            if (isMember.test(cell) && report.weight() > 0) {
                byCell.merge(cell, (double) report.weight(), Double::sum);
            }
        }
        byCell.forEach((cell, weight) -> flows.add(new Flow(home, cell, weight / weights[home])));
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
