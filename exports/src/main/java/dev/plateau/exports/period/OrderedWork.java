package dev.plateau.exports.period;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Runs tasks on other threads. Each returns its last step, and those run on the caller's thread in the order of adding,
 * so the outcome is the same for any number of threads. So is a failure, which is thrown in its task's turn.
 */
public final class OrderedWork implements AutoCloseable {
    private record Started(Future<Runnable> lastStep, long cost) {}

    private final ExecutorService threads;
    private final long budget;
    private final Deque<Started> started = new ArrayDeque<>();
    private long spent;

    /** Unfinished tasks together cost no more than {@code budget}, unless one alone does. */
    public OrderedWork(int threadCount, long budget) {
        this.budget = budget;
        threads = Executors.newFixedThreadPool(threadCount, task -> {
            Thread thread = new Thread(task, "o1-reader");
            thread.setDaemon(true);
            return thread;
        });
    }

    public void add(long cost, Callable<Runnable> task) {
        while (!started.isEmpty() && spent + cost > budget) {
            finishOldest();
        }
        started.add(new Started(threads.submit(task), cost));
        spent += cost;
    }

    public void finish() {
        while (!started.isEmpty()) {
            finishOldest();
        }
    }

    /** Abandons what is unfinished. */
    @Override
    public void close() {
        threads.shutdownNow();
    }

    private void finishOldest() {
        Started oldest = started.remove();
        spent -= oldest.cost;
        try {
            oldest.lastStep.get().run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("reading was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
        }
    }
}
