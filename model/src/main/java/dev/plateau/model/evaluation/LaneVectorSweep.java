package dev.plateau.model.evaluation;

import static dev.plateau.model.evaluation.Lanes.WIDTH;
import static dev.plateau.model.kernel.NatsVectorSweep.FLOATS;

import dev.plateau.model.kernel.NatsVectorSweep;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** {@link LaneSweep} on vector instructions, for rows of full width. No vector crosses a call, since that may box it. */
final class LaneVectorSweep extends LaneSweep {
    private static final int STEP = FLOATS.length();

    LaneVectorSweep(Assignment assignment, Lanes lanes) {
        super(assignment, lanes);
    }

    @Override
    void listen() {
        int[] cells = table.linkCells;
        float[] gains = table.linkGains;
        float[] radiatedMw = lanes.radiatedMw;
        for (int lane = 0; lane < WIDTH; lane += STEP) {
            for (int entry = first; entry < end; entry++) {
                int from = table.linkStarts[assignment.samples[entry]];
                int to = table.linkStarts[assignment.samples[entry] + 1];
                int serving = assignment.links[entry];
                FloatVector heard = FloatVector.zero(FLOATS);
                for (int link = from; link < serving; link++) {
                    heard = heard.add(FloatVector.fromArray(FLOATS, radiatedMw, cells[link] * WIDTH + lane)
                            .mul(gains[link]));
                }
                for (int link = serving + 1; link < to; link++) {
                    heard = heard.add(FloatVector.fromArray(FLOATS, radiatedMw, cells[link] * WIDTH + lane)
                            .mul(gains[link]));
                }
                int at = (entry - first) * WIDTH + lane;
                FloatVector all = FloatVector.fromArray(FLOATS, floorMw, lane).add(heard);
                all.intoArray(heardMw, at);
                FloatVector.broadcast(FLOATS, gains[serving] * powerMw).div(all).intoArray(sinrs, at);
            }
        }
    }

    @Override
    void findNats() {
        NatsVectorSweep.of(sinrs, nats, (end - first) * WIDTH);
    }

    @Override
    void sumLoads() {
        for (int lane = 0; lane < WIDTH; lane += STEP) {
            FloatVector top = FloatVector.broadcast(FLOATS, topNats);
            FloatVector sum = FloatVector.zero(FLOATS);
            for (int entry = first; entry < end; entry++) {
                int sample = assignment.samples[entry];
                FloatVector rate = FloatVector.fromArray(FLOATS, nats, (entry - first) * WIDTH + lane);
                FloatVector load = FloatVector.fromArray(FLOATS, lanes.scales, table.homes[sample] * WIDTH + lane)
                        .mul(FloatVector.fromArray(FLOATS, lanes.kindWeights, table.kinds[sample] * WIDTH + lane))
                        .mul(table.demandsKbps[sample] * assignment.shares[entry])
                        .div(rate.blend(top, rate.compare(VectorOperators.GT, top)));
                load.intoArray(entryLoads, (entry - cellFirst) * WIDTH + lane);
                sum = sum.add(load);
            }
            sum.intoArray(sums, lane);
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
                pressureSum = pressureSum.add(pressure);
                fallSum = fallSum.add(pressure.mul(heard));
            }
            pressureSum.intoArray(sums, WIDTH + lane);
            fallSum.intoArray(sums, 2 * WIDTH + lane);
        }
    }

    @Override
    void blame(float[] harms) {
        int[] cells = table.linkCells;
        float[] gains = table.linkGains;
        for (int lane = 0; lane < WIDTH; lane += STEP) {
            for (int entry = cellFirst; entry < cellEnd; entry++) {
                int from = table.linkStarts[assignment.samples[entry]];
                int to = table.linkStarts[assignment.samples[entry] + 1];
                int serving = assignment.links[entry];
                FloatVector charge = FloatVector.fromArray(FLOATS, pressures, (entry - cellFirst) * WIDTH + lane)
                        .mul(FloatVector.fromArray(FLOATS, prices, lane));
                for (int link = from; link < serving; link++) {
                    int at = cells[link] * WIDTH + lane;
                    FloatVector.fromArray(FLOATS, harms, at)
                            .add(charge.mul(gains[link]))
                            .intoArray(harms, at);
                }
                for (int link = serving + 1; link < to; link++) {
                    int at = cells[link] * WIDTH + lane;
                    FloatVector.fromArray(FLOATS, harms, at)
                            .add(charge.mul(gains[link]))
                            .intoArray(harms, at);
                }
            }
        }
    }
}
