package dev.plateau.solver.planning;

import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.SampleVisitor;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.kernel.Workers;
import java.util.Arrays;

/**
 * One pass of a load map f with blurred borders: a sample near a border is shared between the two cells, so that f has
 * slopes. Given a price for each cell's load, the pass also yields the slopes of the cost Σ price·f.
 */
final class SmoothPass {
    /** Fixed, so that sums do not depend on the number of threads. */
    private static final int LANES = 4;

    private static final long PARALLEL_FROM_LINKS = 100_000;

    /** f. */
    final double[] loads;

    /** The slope of the cost with each cell's load, through the interference that it causes. */
    final double[] costPerLoad;

    /** The slope of the cost with each cell's power in decibels. */
    final double[] costPerDb;

    private final Handovers handovers;
    private final Network network;
    private final HandoverRule rule;
    private final Radio radio;
    private final double[] radiatedMw;
    private final double[] prices;
    private final double[] loadPerKbps;
    private final double servingBonus;
    private final double blur;
    private final double blurRatio;

    /** The blur spans every hysteresis from none to the expected one, and {@code blurDb} more on each side. */
    SmoothPass(Handovers handovers, double blurDb, double[] powersDbm, double[] radiatingLoads, double[] prices) {
        this.handovers = handovers;
        this.prices = prices;
        network = handovers.network();
        rule = handovers.rule(powersDbm, 0);
        radio = new Radio(network, powersDbm);
        radiatedMw = radio.radiatedMw(radiatingLoads);
        int cellCount = powersDbm.length;
        loadPerKbps = new double[cellCount];
        Arrays.setAll(
                loadPerKbps,
                cell -> Math.log(2)
                        / (network.cell(cell).prbs() * network.cell(cell).prbBandwidthKhz()));
        servingBonus = Decibels.toLinear(handovers.hysteresisDb() / 2);
        blur = (handovers.hysteresisDb() / 2 + blurDb) * Decibels.NEPER_PER_DB;
        blurRatio = Math.exp(blur);

        Lane[] lanes = new Lane[LANES];
        int threads = network.linkCount() < PARALLEL_FROM_LINKS
                ? 1
                : Runtime.getRuntime().availableProcessors();
        Workers.run(threads, LANES, (worker, lane) -> {
            lanes[lane] = new Lane(cellCount);
            for (int cell = lane * cellCount / LANES; cell < (lane + 1) * cellCount / LANES; cell++) {
                lanes[lane].sweep(cell);
            }
        });
        loads = network.standingLoads();
        costPerLoad = new double[cellCount];
        costPerDb = new double[cellCount];
        for (Lane lane : lanes) {
            Vectors.addScaled(loads, 1, lane.loads);
            for (int cell = 0; cell < cellCount; cell++) {
                double costPerMw = lane.costPerRadiatedMw[cell];
                costPerLoad[cell] += costPerMw * radio.blockMw[cell] * (1 - network.referenceSignalShare());
                costPerDb[cell] += (lane.costPerLogPower[cell] + costPerMw * radiatedMw[cell]) * Decibels.NEPER_PER_DB;
            }
        }
    }

    /** The sums over some of the cells' samples. */
    private final class Lane implements SampleVisitor {
        final double[] loads;
        final double[] costPerRadiatedMw;
        final double[] costPerLogPower;
        private double floorMw;
        private double cellPressure;

        /** The slope of the cost with what the present sample hears. */
        private double pressure;

        Lane(int cellCount) {
            loads = new double[cellCount];
            costPerRadiatedMw = new double[cellCount];
            costPerLogPower = new double[cellCount];
        }

        void sweep(int cell) {
            floorMw = radio.floorMw(cell, radiatedMw);
            cellPressure = 0;
            network.forEachSample(cell, this);
            int[] heard = network.backgroundCells(cell);
            float[] gains = network.backgroundGains(cell);
            for (int entry = 0; entry < gains.length; entry++) {
                costPerRadiatedMw[heard[entry]] += cellPressure * gains[entry];
            }
        }

        @Override
        public void visit(double demandKbps, int[] cells, float[] gains, int count) {
            double heardMw = floorMw + gains[0] * radiatedMw[cells[0]];
            double perServingMw = rule.perServingMw(cells, gains);
            int first = 0;
            int second = 0;
            double firstClaim = servingBonus * rule.shift(cells[0]);
            double secondClaim = 0;
            for (int link = 1; link < count; link++) {
                heardMw += gains[link] * radiatedMw[cells[link]];
                boolean contested = handovers.movesBorders(cells[0]) || handovers.movesBorders(cells[link]);
                double claim = contested ? rule.claim(cells[link], gains[link], perServingMw) : 0;
                if (claim > firstClaim) {
                    second = first;
                    secondClaim = firstClaim;
                    first = link;
                    firstClaim = claim;
                } else if (claim > secondClaim) {
                    second = link;
                    secondClaim = claim;
                }
            }
            pressure = 0;
            if (firstClaim >= secondClaim * blurRatio) {
                serve(cells[first], gains[first], demandKbps, 1, heardMw);
            } else {
                double share = 0.5 + Math.log(firstClaim / secondClaim) / (2 * blur);
                double gap = serve(cells[first], gains[first], demandKbps, share, heardMw)
                        - serve(cells[second], gains[second], demandKbps, 1 - share, heardMw);
                costPerLogPower[cells[first]] += handovers.movesBorders(cells[first]) ? gap / (2 * blur) : 0;
                costPerLogPower[cells[second]] -= handovers.movesBorders(cells[second]) ? gap / (2 * blur) : 0;
            }
            cellPressure += pressure;
            for (int link = 0; pressure != 0 && link < count; link++) {
                costPerRadiatedMw[cells[link]] += pressure * gains[link];
            }
        }

        /** Puts a share of a sample on a cell, and returns what the whole sample would cost there. */
        private double serve(int cell, float gain, double demandKbps, double share, double heardMw) {
            double disturbanceMw = Math.max(floorMw, heardMw - gain * radiatedMw[cell]);
            double sinr = gain * radio.blockMw[cell] / disturbanceMw;
            double rate = Math.log1p(sinr);
            double load = demandKbps * loadPerKbps[cell] / rate;
            double costPerLogSinr = prices[cell] * share * load * sinr / ((1 + sinr) * rate);
            loads[cell] += share * load;
            costPerLogPower[cell] -= costPerLogSinr;
            pressure += costPerLogSinr / disturbanceMw;
            costPerRadiatedMw[cell] -= costPerLogSinr / disturbanceMw * gain;
            return prices[cell] * load;
        }
    }
}
