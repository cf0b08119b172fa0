package dev.plateau.controller.decision;

import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.Period;
import dev.plateau.sim.Realism;
import dev.plateau.sim.SimulatedAdapter;
import dev.plateau.sim.Simulator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Closes the loop between the simulator's reports and the decision steps, with no guards, store or sockets. */
final class Rehearsal {
    final Simulator simulator;
    final List<CellRole> roles = new ArrayList<>();
    private final SimulatedAdapter adapter;
    private Memory memory = Memory.EMPTY;

    Rehearsal(Network network, Realism.Builder realism, long seed, boolean movesBorders) {
        simulator = Simulator.builder(network)
                .realism(realism.knobMovesBorders(movesBorders).build())
                .seed(seed)
                .build();
        adapter = simulator.adapter();
        network.cells().forEach(cell -> roles.add(new CellRole(cell.powerDbm(), false, movesBorders)));
    }

    /** Lets a period pass, and estimates from it. */
    Estimate observe() {
        simulator.advance();
        Estimate estimate;
        try {
            List<Period> periods = adapter.periods();
            Network observed = toNetwork(
                    adapter.measurements(periods.get(periods.size() - 1)).orElseThrow());
            estimate = Estimator.estimate(observed, memory, 0);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        memory = Memory.fromBytes(estimate.memory().toBytes());
        return estimate;
    }

    /** The estimate after this many periods without a move. */
    Estimate observe(int periods) {
        for (int period = 1; period < periods; period++) {
            observe();
        }
        return observe();
    }

    double[] trueLoads() {
        return simulator.truth().loads();
    }

    double truePeak() {
        return simulator.truth().peak();
    }

    void cycles(MovePolicy policy, int count) {
        for (int cycle = 0; cycle < count; cycle++) {
            cycle(policy);
        }
    }

    Move cycle(MovePolicy policy) {
        return apply(MovePlanner.plan(observe(), roles, policy));
    }

    Move apply(Move move) {
        double[] presentDbm = simulator.powersDbm();
        double[] powersDbm = move.powersDbm();
        for (int cell = 0; cell < powersDbm.length; cell++) {
            if (powersDbm[cell] != presentDbm[cell]) {
                simulator.setPower(cell, powersDbm[cell]);
            }
        }
        return move;
    }

    private Network toNetwork(Measurements measured) throws IOException {
        List<CellMeasurement> table = measured.cells();
        List<Cell> cells = new ArrayList<>();
        for (int cell = 0; cell < table.size(); cell++) {
            cells.add(simulator.network().cell(cell).toBuilder()
                    .powerDbm(table.get(cell).getPowerDbm())
                    .measuredLoad(table.get(cell).getLoad())
                    .trafficKbps(table.get(cell).getTrafficKbps())
                    .build());
        }
        Network.Builder builder = Network.builder(cells);
        measured.samples((demandKbps, heard, rsrpDbm, links) -> {
            double[] gainsDb = new double[links];
            Arrays.setAll(
                    gainsDb, link -> rsrpDbm[link] - table.get(heard[link]).getReferenceSignalDbm());
            builder.addSample(demandKbps, Arrays.copyOf(heard, links), gainsDb);
        });
        return builder.build();
    }
}
