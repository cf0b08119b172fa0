package dev.plateau.controller.guard;

import dev.plateau.controller.config.Policy;
import dev.plateau.controller.observe.Facts;
import dev.plateau.controller.observe.ObservedCell;
import dev.plateau.controller.observe.SampleTally;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;

/** Refuses a period with too many gaps among the domain's cells and those that they hear. A gap never counts as load 0. */
final class Completeness implements Veto<Facts> {
    private static final double MOST_REJECTED_LINKS = 0.05;

    @Override
    public String name() {
        return "completeness";
    }

    @Override
    public Optional<String> objection(Facts facts) {
        int[] missing = missing(facts);
        long usable = facts.modelledMembers().count();
        if (missing.length > facts.policy().data().maxMissingShare() * (usable + missing.length)) {
            return Optional.of(describe(facts, missing));
        }
        SampleTally tally = facts.observation().tally();
        if (tally.rejectedLinks() > MOST_REJECTED_LINKS * tally.links()) {
            return Optional.of(
                    tally.rejectedLinks() + " of " + tally.links() + " reported links have an implausible level.");
        }
        if (usable == 0) {
            return Optional.of("The domain has no cell on air; check its carriers and cells against the inventory.");
        }
        return facts.observation().network().sampleCount() == 0
                ? Optional.of("The period has no samples.")
                : Optional.empty();
    }

    /** Waiting after a write is routine, so it must neither read as a fault nor hide one. */
    private static String describe(Facts facts, int[] missing) {
        int[] faulty = Arrays.stream(missing)
                .filter(cell -> !facts.cell(cell).awaitsSteadyPeriod())
                .toArray();
        if (faulty.length == 0) {
            return "Waiting for a whole period at the new powers of " + facts.list(missing) + ".";
        }
        ObservedCell first = facts.cell(faulty[0]);
        return "No usable data for " + facts.list(faulty) + " (" + first.name() + ": " + first.gap() + ").";
    }

    private static int[] missing(Facts facts) {
        return facts.cells()
                .filter(cell -> !facts.cell(cell).gap().isEmpty())
                .filter(cell -> facts.cell(cell).isMember()
                        || facts.observation().tally().wasHeard(cell))
                .toArray();
    }

    /** Where a few gaps are tolerated, the cells beside them stay as they are. */
    static final class Neighbours implements Lock {
        @Override
        public String name() {
            return "completeness";
        }

        @Override
        public IntPredicate locked(Facts facts) {
            BitSet beside = new BitSet();
            Arrays.stream(missing(facts)).flatMap(facts::borders).forEach(beside::set);
            return beside::get;
        }

        @Override
        public String why(Policy policy) {
            return "a neighbour has no usable data";
        }
    }
}
