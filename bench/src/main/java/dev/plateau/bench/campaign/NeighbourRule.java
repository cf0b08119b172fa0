package dev.plateau.bench.campaign;

import dev.plateau.model.Network;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.Period;
import dev.plateau.sim.SimulatedAdapter;
import dev.plateau.sim.Simulator;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The simple rule that Plateau is compared with: lower the power of a busy cell's strongest interferers, unless they are
 * busy too, and raise them again once it is calm. It has the controller's step and range and reads the same counters,
 * but knows the true neighbours and acts without delay.
 */
final class NeighbourRule {
    private static final double BUSY = 0.9;
    private static final double CALM = 0.7;
    private static final double STEP_DB = 2;
    private static final double RANGE_DB = 6;

    private final Simulator simulator;
    private final SimulatedAdapter adapter;
    private final int[][] neighbours;

    NeighbourRule(Simulator simulator, int neighboursLowered) {
        this.simulator = simulator;
        adapter = simulator.adapter();
        neighbours = IntStream.range(0, simulator.network().cellCount())
                .mapToObj(cell -> strongestInterferers(simulator.network(), cell, neighboursLowered))
                .toArray(int[][]::new);
    }

    /** Acts on the newest period, and returns the number of cells written. */
    int act() throws IOException {
        List<Period> periods = adapter.periods();
        double[] loads = adapter.measurements(periods.get(periods.size() - 1)).orElseThrow().cells().stream()
                .mapToDouble(CellMeasurement::getLoad)
                .toArray();
        double[] busiestVictim = new double[loads.length];
        for (int cell = 0; cell < loads.length; cell++) {
            for (int neighbour : neighbours[cell]) {
                busiestVictim[neighbour] = Math.max(busiestVictim[neighbour], loads[cell]);
            }
        }
        double[] powersDbm = simulator.powersDbm();
        int writes = 0;
        for (int cell = 0; cell < loads.length; cell++) {
            double baselineDbm = simulator.network().cell(cell).powerDbm();
            double nextDbm = powersDbm[cell];
            if (loads[cell] > BUSY || busiestVictim[cell] < CALM) {
                nextDbm = Math.min(baselineDbm, nextDbm + STEP_DB);
            } else if (busiestVictim[cell] > BUSY && loads[cell] < CALM) {
                nextDbm = Math.max(baselineDbm - RANGE_DB, nextDbm - STEP_DB);
            }
            if (nextDbm != powersDbm[cell]) {
                simulator.setPower(cell, nextDbm);
                writes++;
            }
        }
        return writes;
    }

    private static int[] strongestInterferers(Network network, int cell, int count) {
        double[] strengths = new double[network.cellCount()];
        network.forEachSample(cell, (demandKbps, cells, gains, links) -> {
            for (int link = 1; link < links; link++) {
                strengths[cells[link]] += gains[link] / gains[0];
            }
        });
        return IntStream.of(network.neighbours(cell))
                .boxed()
                .sorted(Comparator.comparingDouble(neighbour -> -strengths[neighbour]))
                .limit(count)
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
