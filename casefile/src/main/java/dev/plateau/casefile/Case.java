package dev.plateau.casefile;

import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.Sighting;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A network as read from a case's files, and what had to be left out of it. */
public final class Case {
    /** What the samples' levels are. */
    public enum Levels {
        MEASURED_RSRP,
        PATH_GAINS,
        /** Some or all come from a propagation model. */
        PREDICTED
    }

    private final Network network;
    private final Levels levels;
    private final @Nullable Periods periods;
    private final @Nullable RelationTable relations;
    private final Sighting.Table sightings;
    private final Omissions omissions;
    private final List<Integer> cellsAsListed;

    Case(
            Network network,
            Levels levels,
            @Nullable Periods periods,
            @Nullable RelationTable relations,
            Sighting.Table sightings,
            Omissions omissions,
            List<Integer> cellsAsListed) {
        this.sightings = sightings;
        this.network = network;
        this.levels = levels;
        this.periods = periods;
        this.relations = relations;
        this.omissions = omissions;
        this.cellsAsListed = cellsAsListed;
    }

    public Network network() {
        return network;
    }

    /** The cells' numbers, in the order of {@code cells.csv}. */
    public List<Integer> cellsAsListed() {
        return cellsAsListed;
    }

    public Levels levels() {
        return levels;
    }

    /** Those of {@code periods.csv}, if there is one. */
    public Optional<Periods> periods() {
        return Optional.ofNullable(periods);
    }

    /** Those of {@code relations.csv}, if there is one. */
    public Optional<RelationTable> relations() {
        return Optional.ofNullable(relations);
    }

    /** The samples' places and links on other carriers; {@link Sighting.Table#NONE} itself if none has any. */
    public Sighting.Table sightings() {
        return sightings;
    }

    /** The links left out because their level is marked as missing. */
    public long missingLevels() {
        return omissions.missingLevels;
    }

    /** The samples left out because their serving level is missing. */
    public long droppedSamples() {
        return omissions.droppedSamples;
    }

    /** The demand that those samples carried. */
    public double droppedDemandKbps() {
        return omissions.droppedDemandKbps;
    }
}
