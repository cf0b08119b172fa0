package dev.plateau.controller.estimate;

import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.controller.domain.SampledNetwork;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Sighting;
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

/** Feeds the simulator's reports to the estimator, with no store or sockets. */
final class SimulatedReports {
    final Simulator simulator;
    boolean countsUsers = true;

    private final SimulatedAdapter adapter;
    private EstimatorState memory = EstimatorState.EMPTY;
    private double[] users = {};

    SimulatedReports(Network network, Realism.Builder realism) {
        simulator = Simulator.builder(network).realism(realism.build()).seed(1).build();
        adapter = simulator.adapter();
    }

    /** Lets a period pass, and estimates from it. */
    Estimate observe() {
        simulator.advance();
        Estimate estimate;
        try {
            List<Period> periods = adapter.periods();
            Measurements measured =
                    adapter.measurements(periods.get(periods.size() - 1)).orElseThrow();
            double[] before = users;
            users = measured.cells().stream()
                    .mapToDouble(CellMeasurement::getUsers)
                    .toArray();
            double[] growth = new double[users.length];
            Arrays.setAll(growth, cell -> countsUsers && before.length > 0 ? users[cell] / before[cell] : Double.NaN);
            estimate = Estimator.estimate(
                    new SampledNetwork(toNetwork(measured), Sighting.Table.NONE), growth, memory, 0, 1);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        memory = EstimatorState.fromBytes(estimate.state().toBytes());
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
