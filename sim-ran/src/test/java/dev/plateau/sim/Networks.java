package dev.plateau.sim;

import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.SetPowersRequest;
import dev.plateau.ran.v1.Setpoint;
import dev.plateau.ran.v1.SetpointResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A network small enough to work out on paper, and short ways to use an adapter in process. */
final class Networks {
    /** 1 mW a block, against noise of -115 dBm: 100 kHz and a noise figure of 9 dB. */
    static final double POWER_DBM = 20;

    static final double BANDWIDTH_KHZ = 10_000;

    record Report(double demandKbps, int[] cells, float[] rsrpDbm) {}

    private Networks() {}

    static Cell cell(String name) {
        return Cell.builder(name, 100, 100, POWER_DBM).build();
    }

    /** One cell with one user at an SNR of 15, where Shannon gives 4 bit/s per hertz. */
    static Network lone(double demandKbps) {
        return Network.builder(List.of(cell("A")))
                .addSample(demandKbps, new int[] {0}, new double[] {-115 + 10 * Math.log10(15)})
                .build();
    }

    /** Each cell has one user near it. A also has one who hears B only 1 dB weaker. */
    static Network pair() {
        return Network.builder(List.of(cell("A"), cell("B")))
                .addSample(5_000, new int[] {0, 1}, new double[] {-80, -100})
                .addSample(2_000, new int[] {0, 1}, new double[] {-90, -91})
                .addSample(5_000, new int[] {1, 0}, new double[] {-80, -100})
                .build();
    }

    static Simulator simulate(Network network, Realism.Builder realism) {
        return Simulator.builder(network).realism(realism.build()).build();
    }

    static Measurements newest(SimulatedAdapter adapter) throws IOException {
        List<Period> periods = adapter.periods();
        return adapter.measurements(periods.get(periods.size() - 1)).orElseThrow();
    }

    static List<Report> reports(SimulatedAdapter adapter) throws IOException {
        List<Report> reports = new ArrayList<>();
        newest(adapter)
                .samples((demandKbps, cells, rsrpDbm, links) -> reports.add(
                        new Report(demandKbps, Arrays.copyOf(cells, links), Arrays.copyOf(rsrpDbm, links))));
        return reports;
    }

    static List<SetpointResult> write(SimulatedAdapter adapter, double powerDbm, String... cellIds) throws IOException {
        SetPowersRequest.Builder request = SetPowersRequest.newBuilder();
        for (String cellId : cellIds) {
            request.addSetpoints(Setpoint.newBuilder().setCellId(cellId).setPowerDbm(powerDbm));
        }
        return adapter.write(request.build());
    }
}
