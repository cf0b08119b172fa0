package dev.plateau.model.evaluation;

import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.Relations;
import dev.plateau.model.Settings;
import java.util.Arrays;

/**
 * Which cell serves a sample after settings change: a neighbour takes it once its RSRP plus offset leads by more than
 * the hysteresis. A neighbour that leads by more already has evidently not taken it, whether for an offset or for noise
 * in the report, so that excess counts as a distance still to go. Immutable.
 */
public final class HandoverRule {
    private final Settings present;
    private final double[] levelsMw;
    private final boolean[] movesBorders;
    private final boolean[] offAir;
    private final boolean anyOffAir;
    private final double hysteresisDb;
    private final Relations relations;

    /** Takes, for each cell, whether its reference signal follows its power, and whether it is off air. */
    public HandoverRule(
            Network network, boolean[] movesBorders, boolean[] offAir, double hysteresisDb, Relations relations) {
        present = Settings.present(network);
        levelsMw = new double[network.cellCount()];
        boolean any = false;
        for (int cell = 0; cell < levelsMw.length; cell++) {
            double referenceDbm = Decibels.referenceSignalDbm(
                    present.powerDbm(cell), network.cell(cell).prbs());
            levelsMw[cell] = Decibels.toLinear(referenceDbm + present.offsetDb(cell));
            any |= offAir[cell];
        }
        anyOffAir = any;
        this.movesBorders = movesBorders;
        this.offAir = offAir;
        this.hysteresisDb = hysteresisDb;
        this.relations = relations;
    }

    private HandoverRule(HandoverRule other, double[] referenceSignalsDbm) {
        present = other.present;
        levelsMw = new double[referenceSignalsDbm.length];
        Arrays.setAll(levelsMw, cell -> Decibels.toLinear(referenceSignalsDbm[cell] + present.offsetDb(cell)));
        movesBorders = other.movesBorders;
        offAir = other.offAir;
        anyOffAir = other.anyOffAir;
        hysteresisDb = other.hysteresisDb;
        relations = other.relations;
    }

    /** The rule for cells whose present reference signals are these, and not those that their powers imply. */
    public HandoverRule withReferenceSignalsDbm(double[] valuesDbm) {
        return new HandoverRule(this, valuesDbm);
    }

    /** Every cell on air, and no power that moves a border. */
    public static HandoverRule fixed(Network network) {
        boolean[] none = new boolean[network.cellCount()];
        return new HandoverRule(network, none, none, 0, Relations.ALL);
    }

    public boolean movesBorders(int cell) {
        return movesBorders[cell];
    }

    public boolean isOffAir(int cell) {
        return offAir[cell];
    }

    public boolean isAnyOffAir() {
        return anyOffAir;
    }

    /** By how much these settings strengthen each cell's claim on samples. */
    public double[] shiftsDb(Settings settings) {
        double[] shiftsDb = new double[levelsMw.length];
        Arrays.setAll(
                shiftsDb,
                cell -> settings.offsetDb(cell)
                        - present.offsetDb(cell)
                        + (movesBorders[cell] ? settings.powerDbm(cell) - present.powerDbm(cell) : 0));
        return shiftsDb;
    }

    /** Whether every sample is sure to stay with its home cell. */
    public boolean movesNobody(double[] shiftsDb) {
        return !anyOffAir && Arrays.stream(shiftsDb).allMatch(shiftDb -> shiftDb == 0);
    }

    /** The place, among a sample's links, of the one that serves it; -1 when no cell that it hears is on air. */
    int servingLink(int[] cells, float[] gains, int count, double[] shiftsDb) {
        int serving = -1;
        double bestDb = Double.NEGATIVE_INFINITY;
        for (int link = 0; link < count; link++) {
            double claimDb = shiftsDb[cells[link]] - (float) gapDb(cells[0], gains[0], cells[link], gains[link]);
            if (claimDb > bestDb) {
                bestDb = claimDb;
                serving = link;
            }
        }
        return serving;
    }

    /** How much a cell must gain on a sample's home cell to take the sample; infinite when it never does. */
    double gapDb(int home, float homeGain, int cell, float gain) {
        if (offAir[cell] || gain == 0) {
            return Double.POSITIVE_INFINITY;
        }
        if (cell == home) {
            return 0;
        }
        double leadDb = Decibels.fromLinear(gain * levelsMw[cell] / (homeGain * levelsMw[home]));
        if (offAir[home]) {
            return -leadDb;
        }
        return relations.allowsHandover(home, cell) ? Math.abs(hysteresisDb - leadDb) : Double.POSITIVE_INFINITY;
    }
}
