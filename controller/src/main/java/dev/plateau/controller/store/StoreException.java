package dev.plateau.controller.store;

import java.nio.file.Path;

/** The store cannot be used, for now or at all. The message says why, and holds no secret. */
public class StoreException extends RuntimeException {
    StoreException(String message) {
        super(message);
    }

    StoreException(String message, Throwable cause) {
        super(message + ": " + rootOf(cause).getMessage(), cause);
    }

    private static Throwable rootOf(Throwable error) {
        Throwable cause = error.getCause();
        return cause == null ? error : rootOf(cause);
    }

    /** The store works, and holds something that cannot be read. */
    public static final class Damaged extends StoreException {
        Damaged(String what, Throwable cause) {
            super("a stored " + what + " is damaged", cause);
        }
    }

    /** Another controller has this SQLite file. */
    public static final class InUse extends StoreException {
        InUse(Path file) {
            super(file + " is in use by another controller; stop that one, or use PostgreSQL to run several");
        }
    }

    /** The lease under which a transaction was to run has expired or passed to another replica. */
    public static final class LeaseLost extends StoreException {
        LeaseLost(Lease lease) {
            super("the lease on " + lease.domain() + " is no longer held");
        }
    }
}
