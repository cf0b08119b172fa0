package dev.plateau.controller.domain;

import java.time.Instant;
import java.util.List;

/**
 * A cell that is on air and has no usable data, which keeps its neighbours still too.
 *
 * @param since the start of the first period in a row without any
 * @param lasting it has been so for longer than a feed may be silent
 */
public record Gap(String cell, String why, Instant since, boolean lasting) {
    /** Some gaps, in a sentence. */
    public static String describe(List<Gap> gaps) {
        Gap first = gaps.get(0);
        return "No usable data for "
                + CellLists.brief(gaps.stream().map(Gap::cell).toList()) + " (" + first.cell + ", since " + first.since
                + ": " + first.why + ").";
    }
}
