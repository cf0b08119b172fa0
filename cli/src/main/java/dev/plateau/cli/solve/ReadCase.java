package dev.plateau.cli.solve;

import dev.plateau.casefile.Case;
import dev.plateau.casefile.RelationTable;
import dev.plateau.cli.CaseArgument;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A case as it was read, before any model is fitted. */
record ReadCase(CaseArgument input, Network network, double seconds) {
    Optional<Periods> periods() {
        return input.files().flatMap(Case::periods);
    }

    Optional<RelationTable> relations() {
        return input.files().flatMap(Case::relations);
    }

    /** A case with measured loads is a live network. Any other is the paper's problem. */
    boolean isLive() {
        return periods().filter(Periods::hasMeasuredLoads).isPresent()
                || network.cells().stream().anyMatch(cell -> cell.measuredLoad().isPresent());
    }

    /** The cells' numbers, in the order in which the user listed them. */
    List<Integer> cellsAsListed() {
        return input.files()
                .map(Case::cellsAsListed)
                .orElseGet(() -> IntStream.range(0, network.cellCount()).boxed().toList());
    }

    Case.Levels levels() {
        return input.files().map(Case::levels).orElse(Case.Levels.PATH_GAINS);
    }
}
