package dev.plateau.solver.planning;

import dev.plateau.model.Network;

/**
 * What samples receive from their serving cell before and after a plan. RSRP is taken to follow power, which for a knob
 * that changes only data overstates the loss.
 */
public final class Coverage {
    private final Side before;
    private final Side after;
    private long samples;
    private long strongestChanged;
    private long handedOver;

    Coverage(Handovers handovers, double[] loadsBefore, double[] powersDbm, double[] loads) {
        Network network = handovers.network();
        before = new Side(new Radio(network, network.powersDbm()), loadsBefore);
        after = new Side(new Radio(network, powersDbm), loads);
        HandoverRule rule = handovers.rule(powersDbm, handovers.hysteresisDb());
        for (int cell = 0; cell < powersDbm.length; cell++) {
            before.enter(cell);
            after.enter(cell);
            network.forEachSample(cell, (demandKbps, cells, gains, count) -> {
                int serving = rule.servingLink(cells, gains, count);
                samples++;
                handedOver += serving == 0 ? 0 : 1;
                strongestChanged +=
                        before.add(cells, gains, count, 0) == after.add(cells, gains, count, serving) ? 0 : 1;
            });
        }
    }

    public Distribution rsrpBeforeDbm() {
        return before.rsrpDbm;
    }

    public Distribution rsrpAfterDbm() {
        return after.rsrpDbm;
    }

    public Distribution sinrBeforeDb() {
        return before.sinrDb;
    }

    public Distribution sinrAfterDb() {
        return after.sinrDb;
    }

    /** The share of samples whose strongest cell changes, whether or not they follow it. */
    public double strongestCellChangedShare() {
        return (double) strongestChanged / Math.max(1, samples);
    }

    /** The share of samples that hand over; 0 when borders are fixed. */
    public double handoverShare() {
        return (double) handedOver / Math.max(1, samples);
    }

    /** The levels under one set of powers. */
    private static final class Side {
        final Distribution rsrpDbm = new Distribution();
        final Distribution sinrDb = new Distribution();
        private final Radio radio;
        private final double[] radiatedMw;
        private double floorMw;

        Side(Radio radio, double[] loads) {
            this.radio = radio;
            radiatedMw = radio.radiatedMw(loads);
        }

        void enter(int cell) {
            floorMw = radio.floorMw(cell, radiatedMw);
        }

        /** Counts a sample, and returns its strongest link. */
        int add(int[] cells, float[] gains, int count, int serving) {
            double disturbanceMw = floorMw;
            int strongest = 0;
            double strongestMw = 0;
            for (int link = 0; link < count; link++) {
                disturbanceMw += link == serving ? 0 : gains[link] * radiatedMw[cells[link]];
                double referenceMw = gains[link] * radio.referenceMw[cells[link]];
                if (referenceMw > strongestMw) {
                    strongestMw = referenceMw;
                    strongest = link;
                }
            }
            rsrpDbm.add(gains[serving] * radio.referenceMw[cells[serving]]);
            sinrDb.add(gains[serving] * radio.blockMw[cells[serving]] / disturbanceMw);
            return strongest;
        }
    }
}
