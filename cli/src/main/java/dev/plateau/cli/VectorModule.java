package dev.plateau.cli;

import dev.plateau.model.Network;

/**
 * Turns the Vector API on in a running JVM. The usual {@code --add-modules} flag would print a warning before the
 * output of every command, and it cannot be silenced.
 */
public final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";
    private static final long WORTH_IT_FROM_LINKS = 1000;

    private VectorModule() {}

    /** Loading takes longer than a tiny network's whole solve, so it is left out for one. */
    public static void loadFor(Network network, int periods) {
        if (network.linkCount() * periods >= WORTH_IT_FROM_LINKS) {
            load();
        }
    }

    static void load() {
        if (ModuleLayer.boot().findModule(NAME).isPresent() || Boolean.getBoolean("plateau.scalar")) {
            return;
        }
        try {
            // The JDK loads its own agents this way. The jar's manifest grants the access.
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
        } catch (ReflectiveOperationException e) {
            System.err.println("note: the Vector API is off, so large solves are slower. Start Java with --add-modules "
                    + NAME + " to turn it on.");
        }
    }
}
