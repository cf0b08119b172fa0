package dev.plateau.model.kernel;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Shares numbered tasks among threads. A pass can take under a millisecond, so the caller works too, and never waits
 * for a thread that has not yet woken.
 */
public final class Workers {
    /** The next pass usually comes sooner than a sleeping thread could wake. */
    private static final int SPINS_BEFORE_SLEEP = 4000;

    private static final long SLEEP_NANOS = 50_000;

    private static final ExecutorService POOL = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "plateau-worker");
        thread.setDaemon(true);
        return thread;
    });

    private final int taskCount;
    private final Task task;
    private final AtomicInteger started = new AtomicInteger();
    private final AtomicInteger finished = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    private Workers(int taskCount, Task task) {
        this.taskCount = taskCount;
        this.task = task;
    }

    /** Runs tasks 0 to {@code taskCount - 1} on up to {@code threads} threads, and rethrows the first failure. */
    public static void run(int threads, int taskCount, Task task) {
        Workers team = new Workers(taskCount, task);
        for (int worker = 1; worker < Math.min(threads, taskCount); worker++) {
            int number = worker;
            POOL.execute(() -> team.work(number));
        }
        team.work(0);
        team.await();
    }

    /** The same for tasks with a result each, which come in the tasks' order. */
    public static <T> List<T> map(int threads, int taskCount, IntFunction<T> task) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(taskCount);
        run(threads, taskCount, (worker, index) -> results.set(index, task.apply(index)));
        return IntStream.range(0, taskCount).mapToObj(results::get).toList();
    }

    private void work(int worker) {
        for (int index = started.getAndIncrement(); index < taskCount; index = started.getAndIncrement()) {
            try {
                if (failure.get() == null) {
                    task.run(worker, index);
                }
            } catch (RuntimeException | Error thrown) {
                failure.compareAndSet(null, thrown);
            } finally {
                finished.incrementAndGet();
            }
        }
    }

    private void await() {
        for (long spins = 0; finished.get() < taskCount; spins++) {
            if (spins < SPINS_BEFORE_SLEEP) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(SLEEP_NANOS);
            }
        }
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
        if (failure.get() instanceof Error error) {
            throw error;
        }
    }

    /** One task. No two threads have the same worker number, which is under the thread count. */
    @FunctionalInterface
    public interface Task {
        void run(int worker, int index);
    }
}
