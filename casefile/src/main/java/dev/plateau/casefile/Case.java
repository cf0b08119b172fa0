package dev.plateau.casefile;

import dev.plateau.model.Network;

/** A network as read from a case's files, and what had to be left out of it. */
public final class Case {
    private final Network network;
    private final Tally tally;

    Case(Network network, Tally tally) {
        this.network = network;
        this.tally = tally;
    }

    public Network network() {
        return network;
    }

    /** The links left out because their level is marked as missing. */
    public long missingLevels() {
        return tally.missingLevels;
    }

    /** The samples left out because their serving level is missing. */
    public long droppedSamples() {
        return tally.droppedSamples;
    }

    /** The demand that those samples carried. */
    public double droppedDemandKbps() {
        return tally.droppedDemandKbps;
    }
}
