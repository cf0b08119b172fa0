package dev.plateau.model.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/**
 * Decides when a kernel uses vector instructions. Until the JIT has compiled it, vector code is some fifty times slower
 * than its scalar twin. So passes start on the twin, and once there has been enough work to repay it, a background thread
 * exercises the vector code until that wins. Both give the same bits, so the switch changes no result.
 */
public final class VectorRace {
    private static final int CALLS_PER_ROUND = 100;
    private static final int ROUNDS_WITHOUT_REST = 60;
    private static final int MAX_ROUNDS = 3000;
    private static final long REST_NANOS = 10_000_000;
    private static final int LONGEST_WAIT_SECONDS = 15;

    private final long repaidAfterLinks;
    private final Function<Boolean, List<Runnable>> exercises;
    private final AtomicLong scalarLinks = new AtomicLong();
    private final AtomicBoolean started = new AtomicBoolean();
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean won;

    /** Takes exercises that reach every branch of the kernel: on vector code for true, on its twin for false. */
    public VectorRace(long repaidAfterLinks, Function<Boolean, List<Runnable>> exercises) {
        this.repaidAfterLinks = repaidAfterLinks;
        this.exercises = exercises;
    }

    /** Makes an object of a vector class by its name, so that the caller loads without the incubating module. */
    public static <T> T twinOf(Class<T> scalar, String name, Object... arguments) {
        try {
            Class<?>[] types = Arrays.stream(arguments).map(Object::getClass).toArray(Class<?>[]::new);
            var constructor = Class.forName(scalar.getPackageName() + "." + name)
                    .asSubclass(scalar)
                    .getDeclaredConstructor(types);
            constructor.setAccessible(true);
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("the vector kernel is missing from this build", failure);
        }
    }

    static boolean isAvailable() {
        return Availability.VECTOR_API;
    }

    /** Chooses the code for a pass over this many links. */
    public boolean choosesVectors(long passLinks) {
        if (!won && scalarLinks.addAndGet(passLinks) > repaidAfterLinks) {
            start();
        }
        return won;
    }

    /** Returns once vector code is compiled, or is unavailable, or has had its chance. */
    public void await() {
        start();
        try {
            if (isAvailable()) {
                finished.await(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Starts the race, unless it has begun or cannot be run. */
    public void start() {
        if (isAvailable() && !started.getAndSet(true)) {
            Thread thread = new Thread(this::race, "plateau-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private void race() {
        try {
            List<Runnable> vector = exercises.apply(true);
            List<Runnable> scalar = exercises.apply(false);
            long[] nanosToBeat = new long[scalar.size()];
            Arrays.fill(nanosToBeat, Long.MAX_VALUE);
            for (int round = 0; round < MAX_ROUNDS && !won; round++) {
                boolean allWin = true;
                for (int exercise = 0; exercise < nanosToBeat.length; exercise++) {
                    nanosToBeat[exercise] = Math.min(nanosToBeat[exercise], nanos(scalar.get(exercise)));
                    allWin &= nanos(vector.get(exercise)) < nanosToBeat[exercise];
                }
                won = allWin;
                LockSupport.parkNanos(round < ROUNDS_WITHOUT_REST ? 0 : REST_NANOS);
            }
        } finally {
            finished.countDown();
        }
    }

    private static long nanos(Runnable exercise) {
        long start = System.nanoTime();
        for (int call = 0; call < CALLS_PER_ROUND; call++) {
            exercise.run();
        }
        return System.nanoTime() - start;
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
