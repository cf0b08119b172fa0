package dev.plateau.model.evaluation;

import static dev.plateau.model.evaluation.Lanes.WIDTH;

import dev.plateau.model.kernel.NatsSweep;
import java.util.Arrays;

/**
 * The hot loops over one cell's entries, with a period in each lane. With H what a sample hears, S its SINR and d its
 * demand, they give
 *
 * <pre>
 * load     = Σ d / ln(1 + S)
 * pressure = Σ v,    v = d S / ((1 + S) ln²(1 + S) H) = ∂load/∂H
 * fall     = Σ v H                                    = -∂load/∂log power
 * </pre>
 *
 * and then charge each interferer the price of v times its gain. This is the scalar twin: it does the same operations in
 * the same order as the vector code, so that both give the same bits. No loop skips the serving link, as that
 * would cost more than the link does: the cell's own row is set aside instead. An instance serves one thread.
 */
class LaneSweep {
    /** Few enough entries to stay in cache between stages, and to be summed in single precision. */
    static final int CHUNK = 128;

    /** The load, the pressure and the fall, in a row of lanes each. */
    final double[] totals = new double[3 * WIDTH];

    /** The unreported interference that the cell's own samples hear. */
    final float[] floorMw = new float[WIDTH];

    /** The slope of the cost in that. */
    final float[] floorPrices = new float[WIDTH];

    /** The cells that it comes from, and their gains. */
    int[] backgroundCells = {};

    float[] backgroundGains = {};

    float noiseMw;

    /** The slope of the cost in each lane's load sum. */
    final float[] prices = new float[WIDTH];

    final float[] heardMw = new float[CHUNK * WIDTH];
    final float[] sinrs = new float[CHUNK * WIDTH];
    final float[] nats = new float[CHUNK * WIDTH];
    final float[] sums = new float[3 * WIDTH];

    final Assignment assignment;
    final SampleTable table;
    final Lanes lanes;

    /** A row of lanes for each kind of entry. */
    final float[] weights;

    // A row of lanes for each of the cell's entries.
    final float[] entryLoads;
    final float[] pressures;
    final float[] falls;

    float topNats;
    float powerMw;

    private final float[] ownRow = new float[WIDTH];
    private int ownRowStart;

    // The cell's entries, and those of the chunk in hand.
    int cellFirst;
    int cellEnd;
    int first;
    int end;

    /** Called through an array, so that the JIT compiles each on its own. Inlined together, they would box vectors. */
    private final Runnable[] stages = {this::listen, this::findNats, this::sumLoads, this::sumPressures};

    LaneSweep(Assignment assignment, Lanes lanes) {
        this.assignment = assignment;
        this.lanes = lanes;
        table = assignment.table;
        weights = lanes.weights(assignment.kinds);
        entryLoads = new float[Math.multiplyExact(assignment.largestCell, lanes.width)];
        pressures = new float[entryLoads.length];
        falls = new float[entryLoads.length];
    }

    /** Fills the totals for a cell that sends data at this power, above the background that has been set. Loads alone need no slopes. */
    final void sum(int cell, double dataMw, boolean withSlopes) {
        powerMw = (float) dataMw;
        cellFirst = assignment.cellStarts[cell];
        cellEnd = assignment.cellStarts[cell + 1];
        Arrays.fill(totals, 0);
        ownRowStart = cell * lanes.width;
        hearBackground();
        for (int lane = 0; lane < lanes.width; lane++) {
            floorMw[lane] *= lanes.backgroundScales[ownRowStart + lane];
        }
        System.arraycopy(lanes.radiatedMw, ownRowStart, ownRow, 0, lanes.width);
        Arrays.fill(lanes.radiatedMw, ownRowStart, ownRowStart + lanes.width, 0);
        for (first = cellFirst; first < cellEnd; first = end) {
            end = Math.min(cellEnd, first + CHUNK);
            for (int stage = 0; stage < stages.length - (withSlopes ? 0 : 1); stage++) {
                stages[stage].run();
            }
            for (int lane = 0; lane < lanes.used; lane++) {
                totals[lane] += sums[lane];
                totals[WIDTH + lane] += sums[WIDTH + lane];
                totals[2 * WIDTH + lane] += sums[2 * WIDTH + lane];
            }
        }
        System.arraycopy(ownRow, 0, lanes.radiatedMw, ownRowStart, lanes.width);
    }

    /** Charges the other cells that the samples hear, over links and a background of these gains, at the prices that have been set. */
    final void blame(float[] harms, float[] gains, float[] floorGains) {
        System.arraycopy(harms, ownRowStart, ownRow, 0, lanes.width);
        charge(harms, gains);
        System.arraycopy(ownRow, 0, harms, ownRowStart, lanes.width);
        for (int lane = 0; lane < lanes.used; lane++) {
            floorPrices[lane] =
                    (float) totals[WIDTH + lane] * prices[lane] * lanes.backgroundScales[ownRowStart + lane];
        }
        chargeBackground(harms, floorGains);
    }

    /** Adds the slope of the cost in the share of each of the cell's entries. */
    final void priceShares(double[] byShare) {
        for (int entry = cellFirst; entry < cellEnd; entry++) {
            float cost = 0;
            for (int lane = 0, at = (entry - cellFirst) * lanes.width; lane < lanes.used; lane++) {
                cost += entryLoads[at + lane] * prices[lane];
            }
            byShare[entry] += cost / assignment.shares[entry];
        }
    }

    /** How fast the cost falls with the log of the serving links' gains, each weighted by its slope in the cell's tilt. */
    final double fallByTilt() {
        double fall = 0;
        for (int entry = cellFirst; entry < cellEnd; entry++) {
            float cost = 0;
            for (int lane = 0, at = (entry - cellFirst) * lanes.width; lane < lanes.used; lane++) {
                cost += falls[at + lane] * prices[lane];
            }
            fall += cost * assignment.gains.slopesDb[assignment.links[entry]];
        }
        return fall;
    }

    void hearBackground() {
        Arrays.fill(floorMw, 0);
        for (int link = 0; link < backgroundCells.length; link++) {
            for (int lane = 0, at = backgroundCells[link] * lanes.width; lane < lanes.used; lane++) {
                floorMw[lane] += backgroundGains[link] * lanes.radiatedMw[at + lane];
            }
        }
    }

    void listen() {
        int width = lanes.width;
        for (int entry = first; entry < end; entry++) {
            int from = table.linkStarts[assignment.samples[entry]];
            int to = table.linkStarts[assignment.samples[entry] + 1];
            int serving = assignment.links[entry];
            for (int lane = 0; lane < lanes.used; lane++) {
                float heard = namedMw(from == serving ? from + 1 : from, to, lane);
                heard += floorMw[lane] * assignment.backgroundFactors[entry] + noiseMw;
                heardMw[(entry - first) * width + lane] = heard;
                sinrs[(entry - first) * width + lane] = assignment.gains.gains[serving] * powerMw / heard;
            }
        }
    }

    /** What is heard over these links. */
    float namedMw(int from, int to, int lane) {
        float heard = 0;
        for (int link = from; link < to; link++) {
            heard += lanes.radiatedMw[table.linkCells[link] * lanes.width + lane] * assignment.gains.gains[link];
        }
        return heard;
    }

    void findNats() {
        for (int at = 0; at < (end - first) * lanes.width; at++) {
            nats[at] = NatsSweep.of(sinrs[at]);
        }
    }

    void sumLoads() {
        int width = lanes.width;
        for (int lane = 0; lane < lanes.used; lane++) {
            float sum = 0;
            for (int entry = first; entry < end; entry++) {
                int sample = assignment.samples[entry];
                float rate = nats[(entry - first) * width + lane];
                float load = lanes.scales[table.homes[sample] * width + lane]
                        * weights[assignment.kindOf[entry] * width + lane]
                        * (table.demandsKbps[sample] * assignment.shares[entry])
                        / (rate > topNats ? topNats : rate);
                entryLoads[(entry - cellFirst) * width + lane] = load;
                sum += load;
            }
            sums[lane] = sum;
        }
    }

    void sumPressures() {
        int width = lanes.width;
        for (int lane = 0; lane < lanes.used; lane++) {
            float pressureSum = 0;
            float fallSum = 0;
            for (int entry = first; entry < end; entry++) {
                int at = (entry - first) * width + lane;
                float load = entryLoads[(entry - cellFirst) * width + lane];
                float pressure = nats[at] > topNats ? 0 : load * sinrs[at] / ((sinrs[at] + 1) * nats[at] * heardMw[at]);
                pressures[(entry - cellFirst) * width + lane] = pressure;
                pressureSum += pressure * assignment.backgroundFactors[entry];
                falls[(entry - cellFirst) * width + lane] = pressure * heardMw[at];
                fallSum += pressure * heardMw[at];
            }
            sums[WIDTH + lane] = pressureSum;
            sums[2 * WIDTH + lane] = fallSum;
        }
    }

    void charge(float[] harms, float[] gains) {
        int width = lanes.width;
        for (int entry = cellFirst; entry < cellEnd; entry++) {
            int from = table.linkStarts[assignment.samples[entry]];
            int to = table.linkStarts[assignment.samples[entry] + 1];
            for (int lane = 0; lane < lanes.used; lane++) {
                float charge = pressures[(entry - cellFirst) * width + lane] * prices[lane];
                for (int link = from; link < to; link++) {
                    harms[table.linkCells[link] * width + lane] += charge * gains[link];
                }
            }
        }
    }

    void chargeBackground(float[] harms, float[] gains) {
        for (int link = 0; link < backgroundCells.length; link++) {
            for (int lane = 0, at = backgroundCells[link] * lanes.width; lane < lanes.used; lane++) {
                harms[at + lane] += gains[link] * floorPrices[lane];
            }
        }
    }
}
