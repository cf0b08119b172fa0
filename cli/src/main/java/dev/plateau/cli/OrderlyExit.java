package dev.plateau.cli;

import java.util.concurrent.CountDownLatch;

/** Turns Ctrl-C or SIGTERM into an interrupt of the thread that made this, and holds the exit until it is done. */
public final class OrderlyExit {
    private final Thread worker = Thread.currentThread();
    private final CountDownLatch done = new CountDownLatch(1);
    private final Thread hook = new Thread(this::interruptAndWait, "orderly-exit");

    private volatile boolean requested;

    public OrderlyExit() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Libraries swallow interrupts, above all while they start. So ask this before any work that a signal should prevent. */
    public void stopIfRequested() throws InterruptedException {
        if (requested) {
            Thread.interrupted();
            throw new InterruptedException();
        }
    }

    public void done() {
        done.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyExiting) {
            // The hook is running, and has just been released.
        }
    }

    private void interruptAndWait() {
        requested = true;
        worker.interrupt();
        try {
            done.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
