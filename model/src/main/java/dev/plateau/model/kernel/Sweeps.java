package dev.plateau.model.kernel;

import org.jspecify.annotations.Nullable;

/** One thread's row, and the sweeps that fill it. */
final class Sweeps {
    final RowSums row;
    final Sweep slopes;
    final Sweep loads;
    final boolean vector;
    private @Nullable Sweep wide;

    Sweeps(int width, boolean vector) {
        this.vector = vector;
        row = new RowSums(width);
        slopes = vector ? VectorRace.twinOf(Sweep.class, "SlopeVectorSweep", row) : new SlopeSweep(row);
        loads = vector ? VectorRace.twinOf(Sweep.class, "LoadVectorSweep", row) : new LoadSweep(row);
    }

    Sweep wide() {
        if (wide == null) {
            wide = new WideSweep(row);
        }
        return wide;
    }
}
