package dev.plateau.model.kernel;

import java.util.Arrays;
import java.util.List;

/** The {@link VectorRace} of the sweeps over one period. */
public final class VectorWarmUp {
    /** Under this, loading the Vector API takes longer than the whole job. */
    private static final long TINY_LINKS = 1000;

    /** Under this, a pass is brief even before the JIT has compiled it. */
    private static final long SMALL_LINKS = 10_000;

    private static final long REPAID_AFTER_LINKS = 150_000_000;
    private static final VectorRace RACE = new VectorRace(REPAID_AFTER_LINKS, VectorWarmUp::exercises);

    private VectorWarmUp() {}

    /** Returns once vector code is compiled, or is unavailable, or has had its chance. */
    public static void await() {
        RACE.await();
    }

    /** Chooses the code for a pass over some of a network's links. */
    static boolean choosesVectors(long networkLinks, long passLinks) {
        boolean small = networkLinks >= TINY_LINKS && networkLinks < SMALL_LINKS;
        return small ? VectorRace.isAvailable() : RACE.choosesVectors(passLinks);
    }

    /** A made-up cell that takes every branch: a few tiles, an odd number of columns, and a tail. */
    private static List<Runnable> exercises(boolean vector) {
        int[] cells = {0, 1, 2, 3, 4, 5, 6, 7, 8};
        float[] gains = new float[cells.length];
        Arrays.fill(gains, 1);
        SampleLog log = new SampleLog(new int[cells.length]);
        for (int sample = 0; sample < 3 * Block.TILE; sample++) {
            log.add(1, cells, gains, 0, sample < 4 ? cells.length : cells.length - 1);
        }
        Sweeps sweeps = new Sweeps(cells.length, vector);
        sweeps.row.links = LinkPacker.pack(cells.length, List.of(log), 1)[0];
        sweeps.row.powerMw = 1;
        sweeps.row.noiseMw = 1;
        Arrays.fill(sweeps.row.radiatedMw, 1);
        return List.of(sweeps.slopes::run, sweeps.loads::run);
    }
}
