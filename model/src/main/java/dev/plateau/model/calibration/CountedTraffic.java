package dev.plateau.model.calibration;

import dev.plateau.model.Network;
import dev.plateau.model.calibration.CellFit.Basis;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Takes each cell's traffic from its counter. Its samples, which may be any subset of its users, only share it out. */
final class CountedTraffic {
    private static final double UNUSUAL_SHARE = 0.02;

    private CountedTraffic() {}

    /**
     * The factor on each cell's samples. A cell without a counter takes the usual factor of the others. So does a full
     * cell whose factor is unusually low, because its counter misses the demand that it turned away.
     */
    static double[] scales(Network network, CalibrationOptions options) {
        double[] counted = IntStream.range(0, network.cellCount())
                .filter(cell -> isCounted(network, cell) && !isFull(network, cell, options))
                .mapToDouble(cell -> scale(network, cell))
                .filter(scale -> scale > 0)
                .sorted()
                .toArray();
        double usual = counted.length == 0 ? 1 : counted[counted.length / 2];
        double unusual = counted.length == 0 ? 1 : counted[(int) (UNUSUAL_SHARE * counted.length)];
        double[] scales = new double[network.cellCount()];
        Arrays.fill(scales, usual);
        for (int cell = 0; cell < scales.length; cell++) {
            if (isCounted(network, cell) && !(isFull(network, cell, options) && scale(network, cell) < unusual)) {
                scales[cell] = scale(network, cell);
            }
        }
        return scales;
    }

    private static boolean isCounted(Network network, int cell) {
        return network.cell(cell).trafficKbps().isPresent() && network.demandKbps(cell) > 0;
    }

    private static boolean isFull(Network network, int cell, CalibrationOptions options) {
        return Basis.of(network.cell(cell).measuredLoad(), network.demandKbps(cell), options) == Basis.SATURATED;
    }

    private static double scale(Network network, int cell) {
        return network.cell(cell).trafficKbps().orElseThrow() / network.demandKbps(cell);
    }
}
