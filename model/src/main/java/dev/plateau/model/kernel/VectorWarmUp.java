package dev.plateau.model.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Decides when passes use vector instructions. Until the JIT has compiled it, vector code is some fifty times slower
 * than its scalar twin. So large passes start on the twin, and once there has been enough work to repay it, a background
 * thread exercises the vector code until that wins. Both give the same bits, so the switch changes no result.
 */
public final class VectorWarmUp {
    /** Under this, loading the Vector API takes longer than the whole job. */
    private static final long TINY_LINKS = 1000;

    /** Under this, a pass is brief even before the JIT has compiled it. */
    private static final long SMALL_LINKS = 10_000;

    private static final long REPAID_AFTER_LINKS = 150_000_000;
    private static final int CALLS_PER_ROUND = 100;
    private static final int ROUNDS_WITHOUT_REST = 60;
    private static final int MAX_ROUNDS = 3000;
    private static final long REST_NANOS = 10_000_000;
    private static final int LONGEST_WAIT_SECONDS = 15;

    private static final AtomicLong SCALAR_LINKS = new AtomicLong();
    private static final AtomicBoolean STARTED = new AtomicBoolean();
    private static final CountDownLatch FINISHED = new CountDownLatch(1);
    private static volatile boolean compiled;

    private VectorWarmUp() {}

    /** Returns once vector code is compiled, or is unavailable, or has had its chance. */
    public static void await() {
        if (isAvailable()) {
            start();
            try {
                FINISHED.await(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Chooses the code for a pass over some of a network's links. */
    static boolean choosesVectors(long networkLinks, long passLinks) {
        if (compiled || (networkLinks >= TINY_LINKS && networkLinks < SMALL_LINKS)) {
            return isAvailable();
        }
        if (SCALAR_LINKS.addAndGet(passLinks) > REPAID_AFTER_LINKS && isAvailable()) {
            start();
        }
        return false;
    }

    private static boolean isAvailable() {
        return Availability.VECTOR_API;
    }

    private static void start() {
        if (!STARTED.getAndSet(true)) {
            Thread thread = new Thread(VectorWarmUp::exercise, "plateau-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void exercise() {
        try {
            Sweeps vector = exerciser(true);
            Sweeps scalar = exerciser(false);
            long slopesToBeat = Long.MAX_VALUE;
            long loadsToBeat = Long.MAX_VALUE;
            for (int round = 0; round < MAX_ROUNDS && !compiled; round++) {
                slopesToBeat = Math.min(slopesToBeat, nanos(scalar.slopes));
                loadsToBeat = Math.min(loadsToBeat, nanos(scalar.loads));
                boolean slopesWin = nanos(vector.slopes) < slopesToBeat;
                compiled = nanos(vector.loads) < loadsToBeat && slopesWin;
                LockSupport.parkNanos(round < ROUNDS_WITHOUT_REST ? 0 : REST_NANOS);
            }
        } finally {
            FINISHED.countDown();
        }
    }

    private static long nanos(Sweep sweep) {
        long start = System.nanoTime();
        for (int call = 0; call < CALLS_PER_ROUND; call++) {
            sweep.run();
        }
        return System.nanoTime() - start;
    }

    /** A made-up cell that takes every branch: a few tiles, an odd number of columns, and a tail. */
    private static Sweeps exerciser(boolean vector) {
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
        return sweeps;
    }

    /** Looked up on first need, which lets a launcher add the module late. */
    private static final class Availability {
        static final boolean VECTOR_API = !Boolean.getBoolean("plateau.scalar") && isPresent();

        private static boolean isPresent() {
            try {
                Class.forName("jdk.incubator.vector.FloatVector", false, Availability.class.getClassLoader());
                return true;
            } catch (ClassNotFoundException absent) {
                return false;
            }
        }
    }
}
