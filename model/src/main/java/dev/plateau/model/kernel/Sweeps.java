package dev.plateau.model.kernel;

import org.jspecify.annotations.Nullable;

/** One thread's row, and the sweeps that fill it. */
final class Sweeps {
    final Row row;
    final Sweep slopes;
    final Sweep loads;
    final boolean vector;
    private @Nullable Sweep wide;

    Sweeps(int width, boolean vector) {
        this.vector = vector;
        row = new Row(width);
        slopes = vector ? byName("SlopeVectorSweep") : new SlopeSweep(row);
        loads = vector ? byName("LoadVectorSweep") : new LoadSweep(row);
    }

    Sweep wide() {
        if (wide == null) {
            wide = new WideSweep(row);
        }
        return wide;
    }

    /** By name, so that this class loads and compiles without the incubating module. */
    private Sweep byName(String name) {
        try {
            return Class.forName(Sweep.class.getPackageName() + "." + name)
                    .asSubclass(Sweep.class)
                    .getDeclaredConstructor(Row.class)
                    .newInstance(row);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("the vector kernel is missing from this build", failure);
        }
    }
}
