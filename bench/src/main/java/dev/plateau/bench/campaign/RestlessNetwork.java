package dev.plateau.bench.campaign;

import dev.plateau.controller.operate.Operations;
import dev.plateau.model.Cell;
import dev.plateau.model.LoadModel;
import dev.plateau.model.Network;
import dev.plateau.model.SampleBatch;
import dev.plateau.sim.AcknowledgedWrite;
import dev.plateau.sim.Simulator;
import dev.plateau.sim.scenario.Macro;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/** Small macro networks, one a carrier, whose congestion comes and goes, so that a controller always has writes to make. */
final class RestlessNetwork {
    private static final double BUSY_PEAK = 0.9;
    private static final double QUIET_SHARE = 0.6;
    private static final int BUSY_PERIODS = 4;
    private static final int QUIET_PERIODS = 3;

    final Simulator simulator;
    final double[] baselineDbm;

    /** Every write that the network accepted, in order. */
    final List<AcknowledgedWrite> accepted = Collections.synchronizedList(new ArrayList<>());

    private final AtomicLong periods = new AtomicLong();

    RestlessNetwork(int carriers, long seed) {
        simulator = Simulator.builder(copies(
                        busy(new Macro()
                                .seed(seed)
                                .side(2)
                                .samplesPerCell(20)
                                .hotspotShare(0.2)
                                .build()),
                        carriers))
                .seed(seed)
                .build();
        baselineDbm = simulator.powersDbm();
    }

    static String domain(int carrier) {
        return "carrier" + carrier;
    }

    /** Starts to keep {@link #accepted}. */
    RestlessNetwork logged() {
        simulator.onWrite(accepted::add);
        return this;
    }

    void advance() {
        simulator.advance();
        boolean busy = periods.incrementAndGet() % (BUSY_PERIODS + QUIET_PERIODS) < BUSY_PERIODS;
        simulator.scaleTraffic(busy ? 1 : QUIET_SHARE);
    }

    Cell cell(int index) {
        return simulator.network().cell(index);
    }

    /** The accepted writes that the store does not have, in the cycle that their request names, at that power. */
    long missingFrom(Operations operations) {
        Map<List<Object>, List<AcknowledgedWrite>> byCycle = List.copyOf(accepted).stream()
                .collect(Collectors.groupingBy(write -> List.of(
                        cell(write.cell()).carrier(),
                        Long.valueOf(write.requestId().split("-", -1)[1]))));
        long missing = 0;
        for (Map.Entry<List<Object>, List<AcknowledgedWrite>> cycle : byCycle.entrySet()) {
            Map<String, Double> recorded = new HashMap<>();
            operations
                    .view((String) cycle.getKey().get(0))
                    .writes((Long) cycle.getKey().get(1))
                    .forEach(write -> recorded.put(write.cell(), write.to()));
            missing += cycle.getValue().stream()
                    .filter(write -> !Double.valueOf(write.powerDbm())
                            .equals(recorded.get(cell(write.cell()).name())))
                    .count();
        }
        return missing;
    }

    static Network busy(Network network) {
        Network scaled = network;
        for (int round = 0; round < 40; round++) {
            double peak = LoadModel.of(scaled).loads(scaled.powersDbm()).stream()
                    .flatMapToDouble(Arrays::stream)
                    .max()
                    .orElse(4);
            scaled = scaled.withDemandScale(Math.pow(BUSY_PEAK / peak, 0.3));
        }
        return scaled;
    }

    private static Network copies(Network one, int carriers) {
        List<Cell> cells = new ArrayList<>();
        for (int carrier = 0; carrier < carriers; carrier++) {
            for (Cell cell : one.cells()) {
                cells.add(
                        Cell.builder(cell.name() + "/" + carrier, cell.prbs(), cell.prbBandwidthKhz(), cell.powerDbm())
                                .carrier(domain(carrier))
                                .build());
            }
        }
        Network.Builder all = Network.builder(cells);
        SampleBatch batch = all.newBatch();
        for (int cell = 0; cell < cells.size(); cell++) {
            int first = cell - cell % one.cellCount();
            one.forEachSample(
                    cell - first,
                    (demandKbps, heard, gains, count) -> batch.add(
                            demandKbps,
                            Arrays.stream(heard, 0, count)
                                    .map(index -> first + index)
                                    .toArray(),
                            gains,
                            0,
                            count));
        }
        return all.build();
    }
}
