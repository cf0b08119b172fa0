package dev.plateau.controller.ran;

/** A call to an adapter failed, or its answer breaks the contract. */
public final class AdapterException extends RuntimeException {
    private final boolean refusal;

    AdapterException(String adapter, String problem, boolean refusal) {
        super("adapter " + adapter + ": " + problem);
        this.refusal = refusal;
    }

    /** Whether the adapter did nothing, and would refuse the same call again. */
    public boolean isRefusal() {
        return refusal;
    }
}
