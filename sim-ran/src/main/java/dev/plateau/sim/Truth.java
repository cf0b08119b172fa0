package dev.plateau.sim;

import dev.plateau.sim.radio.Equilibrium;
import java.util.Arrays;

/** What is really happening, which no adapter shows. Arrays are by cell, in the network's order. Immutable. */
public final class Truth {
    private final Equilibrium equilibrium;

    Truth(Equilibrium equilibrium) {
        this.equilibrium = equilibrium;
    }

    /** The blocks that each cell's demand needs, as a share of those it has. Above 1 the cell is overloaded. */
    public double[] loads() {
        return equilibrium.loads().clone();
    }

    public double peak() {
        return Arrays.stream(equilibrium.loads()).max().orElse(0);
    }

    public int overloadedCells() {
        return (int) Arrays.stream(equilibrium.loads()).filter(load -> load > 1).count();
    }

    /** For a period in which a power changed, its mean over time. */
    public double[] powersDbm() {
        return equilibrium.conditions().powersDbm().clone();
    }

    /** The traffic that each cell carries. */
    public double[] trafficKbps() {
        return equilibrium.trafficKbps().clone();
    }

    /** The users that each cell serves. A user counts for as much as its demand is of the network's own. */
    public double[] users() {
        return equilibrium.users().clone();
    }

    /** The users whom no cell serves. */
    public double unservedUsers() {
        return equilibrium.unservedUsers();
    }
}
