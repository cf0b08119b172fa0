package dev.plateau.model.site;

import dev.plateau.model.Beam;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import java.util.List;
import java.util.stream.IntStream;

/** What a list of cells says of their sites, without any sample. Immutable. */
public final class SiteMap {
    private final Masts masts;
    private final Carriers carriers;

    public SiteMap(List<Cell> cells) {
        masts = new Masts(cells);
        carriers = new Carriers(Network.builder(cells).threads(1).build(), masts);
    }

    /** The number of carriers among which users choose. */
    public int carrierCount() {
        return Math.max(1, carriers.count);
    }

    /** The place of a cell's carrier by priority, the highest first. A carrier that users do not leave counts as the first. */
    public int rank(int cell) {
        return Math.max(0, carriers.rankOf[cell]);
    }

    /** The other cells of a cell's sector, the highest priority first. */
    public IntStream siblings(int cell) {
        return IntStream.range(0, carriers.count)
                .map(rank -> carriers.sibling(cell, rank))
                .filter(sibling -> sibling >= 0 && sibling != cell);
    }

    public boolean isPlaced(int cell) {
        return masts.isPlaced(cell);
    }

    public Beam beam(int cell) {
        return masts.beam(cell);
    }
}
