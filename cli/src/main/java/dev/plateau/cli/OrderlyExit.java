package dev.plateau.cli;

import java.util.concurrent.CountDownLatch;

/** Turns Ctrl-C or SIGTERM into an interrupt of the thread that made this, and holds the exit until it is done. */
public final class OrderlyExit {
    private final Thread worker = Thread.currentThread();
    private final CountDownLatch done = new CountDownLatch(1);
    private final Thread hook = new Thread(this::interruptAndWait, "orderly-exit");

    public OrderlyExit() {
        Runtime.getRuntime().addShutdownHook(hook);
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
        worker.interrupt();
        try {
            done.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
