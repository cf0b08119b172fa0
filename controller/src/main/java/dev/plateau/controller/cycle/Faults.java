package dev.plateau.controller.cycle;

import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.controller.store.StoreException;

/** Puts a failure of the controller's own into words for an operator. */
public final class Faults {
    private Faults() {}

    public static String describe(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                long heapMb = Runtime.getRuntime().maxMemory() >> 20;
                return "The controller ran out of memory: it may use " + heapMb
                        + " MB. Allow more, as in PLATEAU_JAVA_OPTS=-Xmx" + 2 * heapMb + "m, or split the domain.";
            }
        }
        return failure instanceof StoreException
                ? "Nothing is decided or written, because " + failure.getMessage() + "."
                : "The controller failed with " + AdapterClient.shortened(failure.toString())
                        + ". Its log has the details.";
    }
}
