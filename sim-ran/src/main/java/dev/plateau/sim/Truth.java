package dev.plateau.sim;

import dev.plateau.sim.radio.Equilibrium;
import java.util.Arrays;

/** What is really happening, which no adapter shows. Arrays are by cell, in the network's order. Immutable. */
public final class Truth {
    private final double[] loads;
    private final double[] powersDbm;
    private final double[] trafficKbps;
    private final double[] users;
    private final double[] watts;
    private final double unservedUsers;

    /** It keeps nothing by user, so that weeks of periods fit in memory. */
    Truth(Equilibrium equilibrium, double[] watts) {
        this.watts = watts;
        loads = equilibrium.loads();
        powersDbm = equilibrium.conditions().powersDbm();
        trafficKbps = equilibrium.trafficKbps();
        users = equilibrium.users();
        unservedUsers = equilibrium.unservedUsers();
    }

    /** The blocks that each cell's demand needs, as a share of those it has. Above 1 the cell is overloaded. */
    public double[] loads() {
        return loads.clone();
    }

    public double peak() {
        return Arrays.stream(loads).max().orElse(0);
    }

    public int overloadedCells() {
        return (int) Arrays.stream(loads).filter(load -> load > 1).count();
    }

    /** For a period in which a power changed, its mean over time. */
    public double[] powersDbm() {
        return powersDbm.clone();
    }

    /** The traffic that each cell carries. */
    public double[] trafficKbps() {
        return trafficKbps.clone();
    }

    /** The users that each cell serves. A user counts for as much as its demand is of the network's own. */
    public double[] users() {
        return users.clone();
    }

    /** What each cell's radio draws, as a mean over time. NaN unless the scenario is of whole sites. */
    public double[] watts() {
        return watts.clone();
    }

    /** The users whom no cell serves. */
    public double unservedUsers() {
        return unservedUsers;
    }
}
