package dev.plateau.cli;

/**
 * Turns the Vector API on in a running JVM. The usual {@code --add-modules} flag would print a warning before the
 * output of every command, and it cannot be silenced.
 */
public final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /** Returns once it is on, whichever thread began that. */
    public static synchronized void load() {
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
