package dev.plateau.model.evaluation;

import dev.plateau.model.Network;
import dev.plateau.model.Pairs;
import dev.plateau.model.Settings;
import dev.plateau.model.algebra.Vectors;
import dev.plateau.model.lever.Effect;
import dev.plateau.model.lever.Lever;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What some settings do to each cell's radio, in decibels from the present. It is all that evaluation knows of levers. */
public final class Radio {
    final double[] dataDb;
    final double[] referenceDb;

    final double[] tiltDeg;

    /** Whether a lever that tilts is among the settings, moved or not. */
    final boolean mayTilt;

    /** For each cell, a bit for each slot in which it sleeps. */
    final long[] asleep;

    final boolean anyAsleep;

    private final double[] pullDb;
    private final double[] entryDb;

    /** The part of the reference signal's change that moves borders. */
    private final double[] borderDb;

    private final @Nullable Pairs pairs;

    Radio(Network network, Settings settings, boolean[] movesBorders) {
        dataDb = new double[network.cellCount()];
        referenceDb = new double[dataDb.length];
        pullDb = new double[dataDb.length];
        tiltDeg = new double[dataDb.length];
        entryDb = new double[dataDb.length];
        mayTilt = settings.levers().stream().anyMatch(lever -> lever.effect().tiltDeg() != 0);
        borderDb = new double[dataDb.length];
        pairs = settings.pairs().orElse(null);

        asleep = new long[dataDb.length];
        Arrays.setAll(asleep, settings::sleepSlots);
        anyAsleep = settings.asleep().isPresent();
        for (Lever lever : settings.levers()) {
            double[] changes = settings.changes(lever, network);
            Effect effect = lever.effect();
            Vectors.addScaled(dataDb, effect.dataDb(), changes);
            Vectors.addScaled(referenceDb, effect.referenceDb(), changes);
            Vectors.addScaled(pullDb, effect.pullDb(), changes);
            Vectors.addScaled(entryDb, effect.entryDb(), changes);
            Vectors.addScaled(tiltDeg, effect.tiltDeg(), changes);
        }
        Arrays.setAll(borderDb, cell -> movesBorders[cell] ? referenceDb[cell] : 0);
    }

    public double dataDb(int cell) {
        return dataDb[cell];
    }

    public double referenceDb(int cell) {
        return referenceDb[cell];
    }

    /** By how much a cell's claim on the samples of a home cell has grown. Only differences between claims matter. */
    double claimDb(int home, int cell) {
        return borderDb[cell] + pullDb[pullDb[cell] == pullDb[home] ? cell : puller(home, cell)];
    }

    /** The cell whose pull counts in that claim. Where the two are not paired it is the home cell's, which changes nothing. */
    int puller(int home, int cell) {
        return pairs == null || pairs.joins(home, cell) ? cell : home;
    }

    /** By how much a cell's level has gained on its threshold. */
    double marginDb(int cell) {
        return borderDb[cell] - entryDb[cell];
    }

    boolean movesNoBorder() {
        return !anyAsleep
                && Stream.of(borderDb, pullDb, entryDb, tiltDeg).allMatch(changes -> Vectors.maxAbs(changes) == 0);
    }
}
