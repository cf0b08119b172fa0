package dev.plateau.model.evaluation;

import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.lever.Effect;
import dev.plateau.model.lever.Lever;

/** A cost at some settings, and how it changes with them. Arrays have one entry a cell. Each term adds its part. */
public final class Slopes {
    /** The slope in the power of each cell's data. */
    public final double[] byPowerDb;

    /** The slope in each reference signal, while borders stand still. */
    public final double[] byReferenceDb;

    /** The slope in each cell's claim on samples, which its reference signal may move. */
    public final double[] byClaimDb;

    /** The slope in each cell's pull: that in its claim, on the borders where pull acts. */
    public final double[] byPullDb;

    /** The sum of the sizes of the gains and the harms that make up each power's slope. */
    public final double[] powerTurnover;

    /** A guess at the second derivative in each power that comes from bends in the cost itself. */
    public final double[] powerBend;

    /** The cost of the samples that a decibel of claim moves across each cell's border. */
    public final double[] claimTurnover;

    /** The slope in the level at which users enter each cell, and the cost of those whom a decibel of it moves. */
    public final double[] byEntryDb;

    public final double[] entryTurnover;

    public final double[] byTiltDeg;

    public double value;

    /** The slope in the share of each entry of the assignment; empty when borders are sharp. */
    final double[] byShare;

    Slopes(int cellCount, int entryCount) {
        byPowerDb = new double[cellCount];
        byReferenceDb = new double[cellCount];
        byPullDb = new double[cellCount];
        byEntryDb = new double[cellCount];
        entryTurnover = new double[cellCount];
        byTiltDeg = new double[cellCount];
        byClaimDb = new double[cellCount];
        powerTurnover = new double[cellCount];
        powerBend = new double[cellCount];
        claimTurnover = new double[cellCount];
        byShare = new double[entryCount];
    }

    /** The slope in a cell's value of a lever. */
    public double byUnit(Lever lever, int cell, HandoverRule rule) {
        Effect effect = lever.effect();
        return effect.dataDb() * byPowerDb[cell]
                + effect.referenceDb() * (byReferenceDb[cell] + (rule.movesBorders(cell) ? byClaimDb[cell] : 0))
                + effect.pullDb() * byPullDb[cell]
                + effect.entryDb() * byEntryDb[cell]
                + effect.tiltDeg() * byTiltDeg[cell];
    }

    /** Adds the slopes of other periods' loads. */
    void add(Slopes other) {
        value += other.value;
        Vectors.addScaled(byPowerDb, 1, other.byPowerDb);
        Vectors.addScaled(powerTurnover, 1, other.powerTurnover);
        Vectors.addScaled(byTiltDeg, 1, other.byTiltDeg);
        Vectors.addScaled(powerBend, 1, other.powerBend);
        Vectors.addScaled(byShare, 1, other.byShare);
    }
}
