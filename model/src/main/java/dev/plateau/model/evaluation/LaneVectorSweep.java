package dev.plateau.model.evaluation;

import static dev.plateau.model.evaluation.Lanes.WIDTH;
import static dev.plateau.model.kernel.NatsVectorSweep.FLOATS;

import dev.plateau.model.kernel.NatsVectorSweep;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** {@link LaneSweep} on vector instructions, for rows of full width. No vector crosses a call, since that may box it. */
final class LaneVectorSweep extends LaneSweep {
    private static final int STEP = FLOATS.length();

    /** Where a row takes several vectors, a link is looked up once for two of them. The JIT drops the other case. */
    private static final boolean PAIRED = STEP < WIDTH;

    private static final int STRIDE = PAIRED ? 2 * STEP : STEP;

    LaneVectorSweep(Assignment assignment, Lanes lanes) {
        super(assignment, lanes);
    }

    @Override
    void hearBackground() {
        float[] radiatedMw = lanes.radiatedMw;
        for (int lane = 0; lane < WIDTH; lane += STEP) {
            FloatVector sum = FloatVector.zero(FLOATS);
            for (int link = 0; link < backgroundCells.length; link++) {
                sum = sum.add(FloatVector.fromArray(FLOATS, radiatedMw, backgroundCells[link] * WIDTH + lane)
                        .mul(FloatVector.broadcast(FLOATS, backgroundGains[link])));
            }
            sum.intoArray(floorMw, lane);
        }
    }

    @Override
    void listen() {
        int[] cells = table.linkCells;
        float[] gains = assignment.gains.gains;
        float[] radiatedMw = lanes.radiatedMw;
        for (int lane = 0; lane < WIDTH; lane += STRIDE) {
            for (int entry = first; entry < end; entry++) {
                int link = table.linkStarts[assignment.samples[entry]];
                int to = table.linkStarts[assignment.samples[entry] + 1];
                FloatVector left = FloatVector.zero(FLOATS);
                FloatVector right = left;
                for (link += link == assignment.links[entry] ? 1 : 0; link != to; link++) {
                    int at = cells[link] * WIDTH + lane;
                    FloatVector gain = FloatVector.broadcast(FLOATS, gains[link]);
                    left = left.add(
                            FloatVector.fromArray(FLOATS, radiatedMw, at).mul(gain));
                    if (PAIRED) {
                        right = right.add(FloatVector.fromArray(FLOATS, radiatedMw, at + STEP)
                                .mul(gain));
                    }
                }
                int at = (entry - first) * WIDTH + lane;
                FloatVector factor = FloatVector.broadcast(FLOATS, assignment.backgroundFactors[entry]);
                FloatVector noise = FloatVector.broadcast(FLOATS, noiseMw);
                FloatVector signal = FloatVector.broadcast(FLOATS, gains[assignment.links[entry]] * powerMw);
                left = left.add(
                        FloatVector.fromArray(FLOATS, floorMw, lane).mul(factor).add(noise));
                left.intoArray(heardMw, at);
                signal.div(left).intoArray(sinrs, at);
                if (PAIRED) {
                    right = right.add(FloatVector.fromArray(FLOATS, floorMw, lane + STEP)
                            .mul(factor)
                            .add(noise));
                    right.intoArray(heardMw, at + STEP);
                    signal.div(right).intoArray(sinrs, at + STEP);
                }
            }
        }
    }

    @Override
    void findNats() {
        NatsVectorSweep.of(sinrs, nats, (end - first) * WIDTH);
    }

    @Override
    void sumLoads() {
        float[] scales = lanes.scales;

        for (int lane = 0; lane < WIDTH; lane += STRIDE) {
            FloatVector top = FloatVector.broadcast(FLOATS, topNats);
            FloatVector left = FloatVector.zero(FLOATS);
            FloatVector right = left;
            for (int entry = first; entry < end; entry++) {
                int sample = assignment.samples[entry];
                int home = table.homes[sample] * WIDTH + lane;
                int kind = assignment.kindOf[entry] * WIDTH + lane;
                int at = (entry - first) * WIDTH + lane;
                int row = (entry - cellFirst) * WIDTH + lane;
                FloatVector demand =
                        FloatVector.broadcast(FLOATS, table.demandsKbps[sample] * assignment.shares[entry]);
                FloatVector rate = FloatVector.fromArray(FLOATS, nats, at);
                FloatVector load = FloatVector.fromArray(FLOATS, scales, home)
                        .mul(FloatVector.fromArray(FLOATS, weights, kind))
                        .mul(demand)
                        .div(rate.blend(top, rate.compare(VectorOperators.GT, top)));
                load.intoArray(entryLoads, row);
                left = left.add(load);
                if (PAIRED) {
                    rate = FloatVector.fromArray(FLOATS, nats, at + STEP);
                    load = FloatVector.fromArray(FLOATS, scales, home + STEP)
                            .mul(FloatVector.fromArray(FLOATS, weights, kind + STEP))
                            .mul(demand)
                            .div(rate.blend(top, rate.compare(VectorOperators.GT, top)));
                    load.intoArray(entryLoads, row + STEP);
                    right = right.add(load);
                }
            }
            left.intoArray(sums, lane);
            if (PAIRED) {
                right.intoArray(sums, lane + STEP);
            }
        }
    }

    @Override
    void sumPressures() {
        for (int lane = 0; lane < WIDTH; lane += STEP) {
            FloatVector top = FloatVector.broadcast(FLOATS, topNats);
            FloatVector zero = FloatVector.zero(FLOATS);
            FloatVector pressureSum = zero;
            FloatVector fallSum = zero;
            for (int entry = first; entry < end; entry++) {
                int at = (entry - first) * WIDTH + lane;
                FloatVector rate = FloatVector.fromArray(FLOATS, nats, at);
                FloatVector sinr = FloatVector.fromArray(FLOATS, sinrs, at);
                FloatVector heard = FloatVector.fromArray(FLOATS, heardMw, at);
                FloatVector pressure = FloatVector.fromArray(FLOATS, entryLoads, (entry - cellFirst) * WIDTH + lane)
                        .mul(sinr)
                        .div(sinr.add(1).mul(rate).mul(heard))
                        .blend(zero, rate.compare(VectorOperators.GT, top));
                pressure.intoArray(pressures, (entry - cellFirst) * WIDTH + lane);
                pressureSum = pressureSum.add(
                        pressure.mul(FloatVector.broadcast(FLOATS, assignment.backgroundFactors[entry])));
                FloatVector fall = pressure.mul(heard);
                fall.intoArray(falls, (entry - cellFirst) * WIDTH + lane);
                fallSum = fallSum.add(fall);
            }
            pressureSum.intoArray(sums, WIDTH + lane);
            fallSum.intoArray(sums, 2 * WIDTH + lane);
        }
    }

    @Override
    void charge(float[] harms, float[] gains) {
        int[] cells = table.linkCells;
        for (int lane = 0; lane < WIDTH; lane += STRIDE) {
            for (int entry = cellFirst; entry < cellEnd; entry++) {
                int link = table.linkStarts[assignment.samples[entry]];
                int to = table.linkStarts[assignment.samples[entry] + 1];
                int row = (entry - cellFirst) * WIDTH + lane;
                FloatVector left =
                        FloatVector.fromArray(FLOATS, pressures, row).mul(FloatVector.fromArray(FLOATS, prices, lane));
                FloatVector right = FloatVector.fromArray(FLOATS, pressures, row + STRIDE - STEP)
                        .mul(FloatVector.fromArray(FLOATS, prices, lane + STRIDE - STEP));
                for (link += link == assignment.links[entry] ? 1 : 0; link != to; link++) {
                    int at = cells[link] * WIDTH + lane;
                    FloatVector gain = FloatVector.broadcast(FLOATS, gains[link]);
                    FloatVector.fromArray(FLOATS, harms, at).add(left.mul(gain)).intoArray(harms, at);
                    if (PAIRED) {
                        FloatVector.fromArray(FLOATS, harms, at + STEP)
                                .add(right.mul(gain))
                                .intoArray(harms, at + STEP);
                    }
                }
            }
        }
    }

    @Override
    void chargeBackground(float[] harms, float[] gains) {
        for (int lane = 0; lane < WIDTH; lane += STEP) {
            FloatVector price = FloatVector.fromArray(FLOATS, floorPrices, lane);
            for (int link = 0; link < backgroundCells.length; link++) {
                int at = backgroundCells[link] * WIDTH + lane;
                FloatVector.fromArray(FLOATS, harms, at)
                        .add(price.mul(FloatVector.broadcast(FLOATS, gains[link])))
                        .intoArray(harms, at);
            }
        }
    }
}
