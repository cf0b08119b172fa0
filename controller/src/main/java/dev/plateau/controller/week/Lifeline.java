package dev.plateau.controller.week;

import dev.plateau.model.Beam;
import dev.plateau.model.site.UserLinks;

/**
 * A pooled user's loudest link at baseline, on any carrier. The user has service for as long as that holds.
 *
 * @param link its place among the user's links
 */
public record Lifeline(UserLinks links, int link, Beam beam) {
    public int cell() {
        return links.cells()[link];
    }

    /** NaN if that is not known. */
    public double underAxisDeg() {
        return links.hasMargins() ? links.underAxesDeg()[link] : Double.NaN;
    }
}
