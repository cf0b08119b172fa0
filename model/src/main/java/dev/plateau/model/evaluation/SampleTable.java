package dev.plateau.model.evaluation;

import dev.plateau.model.Network;
import dev.plateau.model.site.Hearing;
import dev.plateau.model.site.Sites;
import java.util.Arrays;
import java.util.Optional;

/**
 * Every sample's links in flat arrays, by home cell: the one that serves it now. A sample has a row for each carrier that it
 * may use, the highest priority first. A row's first link is the one that would serve it there now. Immutable.
 */
final class SampleTable {
    /** Arrays are indexed by int. */
    private static final long MAX_LINKS = 2_000_000_000;

    private static final double STEPS_A_UNIT = 64;
    private static final short UNKNOWN = Short.MIN_VALUE;

    // By home cell, the first row; and by sample, the first row and the one that serves it now.
    final int[] cellStarts;
    final int[] rowStarts;
    final int[] ownRows;
    final int kindCount;

    // By row.
    int[] homes;
    byte[] kinds;
    float[] demandsKbps;
    int[] linkStarts;

    // By link. The last two are empty without sites, and in fixed point, as links fill the memory.
    int[] linkCells;
    float[] linkGains;
    private short[] marginsDb = {};
    private short[] underAxesDeg = {};

    /** By row: its weakest gain. Empty without sites. */
    private float[] weakestGains = {};

    /** By cell: the typical weakest gain of its own samples. */
    final double[] usualWeakest;

    private int size;
    private int sampleCount;

    SampleTable(Demand demand, Optional<Sites> sites) {
        Network network = demand.network();
        requireWithinLimit(network.linkCount());
        kindCount = demand.periods().get(0).kindWeights().length;
        cellStarts = new int[network.cellCount() + 1];
        ownRows = new int[(int) network.sampleCount()];
        rowStarts = new int[ownRows.length + 1];
        homes = new int[ownRows.length];
        kinds = new byte[homes.length];
        demandsKbps = new float[homes.length];
        linkStarts = new int[homes.length + 1];
        linkCells = new int[(int) network.linkCount()];
        linkGains = new float[linkCells.length];
        usualWeakest = new double[network.cellCount()];
        Hearing hearing = sites.map(Sites::hearing).orElse(null);
        for (int cell = 0; cell < network.cellCount(); cell++) {
            int firstSample = sampleCount;
            network.forEachSample(cell, (demandKbps, cells, gains, count) -> {
                int kind = demand.kindOf(cells[0], sampleCount - firstSample);
                if (hearing == null) {
                    ownRows[sampleCount] = size;
                    System.arraycopy(cells, 0, linkCells, linkStarts[size], count);
                    System.arraycopy(gains, 0, linkGains, linkStarts[size], count);
                    endRow(cells[0], kind, demandKbps, count);
                } else {
                    for (Hearing.Row row : hearing.of(sampleCount - firstSample, cells, gains, count)) {
                        ownRows[sampleCount] = row.isOwn() ? size : ownRows[sampleCount];
                        add(row, cells[0], kind, demandKbps);
                    }
                }
                rowStarts[++sampleCount] = size;
            });
            cellStarts[cell + 1] = size;
            usualWeakest[cell] = hearing == null ? 0 : Reception.usualWeakest(network, cell);
        }
        if (hasSites()) {
            resizeLinks(linkCount());
            resizeRows(size);
        }
    }

    /** Another table's samples, each with its demand multiplied by a weight. Those of weight 0 are left out. */
    SampleTable(SampleTable all, float[] weights) {
        int links = 0;
        for (int sample = 0; sample < weights.length; sample++) {
            if (weights[sample] > 0) {
                sampleCount++;
                size += all.rowStarts[sample + 1] - all.rowStarts[sample];
                links += all.linkStarts[all.rowStarts[sample + 1]] - all.linkStarts[all.rowStarts[sample]];
            }
        }
        kindCount = all.kindCount;
        usualWeakest = all.usualWeakest;
        cellStarts = new int[all.cellStarts.length];
        ownRows = new int[sampleCount];
        rowStarts = new int[sampleCount + 1];
        homes = new int[size];
        kinds = new byte[size];
        demandsKbps = new float[size];
        linkStarts = new int[size + 1];
        linkCells = new int[links];
        linkGains = new float[links];
        marginsDb = new short[all.hasSites() ? links : 0];
        underAxesDeg = new short[marginsDb.length];
        weakestGains = new float[all.hasSites() ? size : 0];
        size = 0;
        sampleCount = 0;
        for (int sample = 0; sample < weights.length; sample++) {
            if (weights[sample] > 0) {
                copy(all, sample, weights[sample]);
            }
        }
        Arrays.setAll(cellStarts, cell -> Math.max(cellStarts[cell], cellStarts[Math.max(0, cell - 1)]));
    }

    private void copy(SampleTable all, int sample, float weight) {
        ownRows[sampleCount] = size + all.ownRows[sample] - all.rowStarts[sample];
        for (int row = all.rowStarts[sample]; row < all.rowStarts[sample + 1]; row++) {
            int first = all.linkStarts[row];
            int count = all.linkStarts[row + 1] - first;
            System.arraycopy(all.linkCells, first, linkCells, linkCount(), count);
            System.arraycopy(all.linkGains, first, linkGains, linkCount(), count);
            if (hasSites()) {
                System.arraycopy(all.marginsDb, first, marginsDb, linkCount(), count);
                System.arraycopy(all.underAxesDeg, first, underAxesDeg, linkCount(), count);
                weakestGains[size] = all.weakestGains[row];
            }
            endRow(all.homes[row], all.kinds[row], all.demandsKbps[row] * weight, count);
            cellStarts[all.homes[row] + 1] = size;
        }
        rowStarts[++sampleCount] = size;
    }

    /** The number of rows. */
    int size() {
        return size;
    }

    int sampleCount() {
        return sampleCount;
    }

    int sampleOf(int row) {
        int found = Arrays.binarySearch(rowStarts, row);
        return found >= 0 ? found : -found - 2;
    }

    int linkCount() {
        return linkStarts[size];
    }

    int cellCount() {
        return cellStarts.length - 1;
    }

    /** By how much a link's level passes its cell's threshold. */
    double marginDb(int link) {
        return marginsDb[link] / STEPS_A_UNIT;
    }

    /** How far under its antenna's axis a link lies; NaN if that is not known. */
    double underAxisDeg(int link) {
        return underAxesDeg[link] == UNKNOWN ? Double.NaN : underAxesDeg[link] / STEPS_A_UNIT;
    }

    /** Rounds down, so that a margin keeps its sign. */
    void set(int link, double marginDb, double underAxisDeg) {
        marginsDb[link] =
                (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.floor(marginDb * STEPS_A_UNIT)));
        underAxesDeg[link] = Double.isNaN(underAxisDeg) ? UNKNOWN : (short) Math.rint(underAxisDeg * STEPS_A_UNIT);
    }

    boolean hasSites() {
        return marginsDb.length > 0;
    }

    /**
     * The factor on a cell's unreported interference for a row that it serves. That was fitted to its own users, who on a low
     * carrier are deep indoors; one who comes from another cell may hear everything louder.
     */
    float backgroundFactor(int row, int cell) {
        return hasSites() && cell != homes[row] && weakestGains[row] > 0 && usualWeakest[cell] > 0
                ? (float) (weakestGains[row] / usualWeakest[cell])
                : 1;
    }

    /** The first of a cell's samples; the number of all for the cell after the last. */
    int firstSample(int cell) {
        return Arrays.binarySearch(rowStarts, cellStarts[cell]);
    }

    private void add(Hearing.Row row, int home, int kind, double demandKbps) {
        if (row.count() == 0) {
            return;
        }
        makeRoom(row.count());
        for (int link = 0, at = linkStarts[size]; link < row.count(); link++, at++) {
            linkCells[at] = row.cell(link);
            linkGains[at] = row.gain(link);
            set(at, row.marginDb(link), row.underAxisDeg(link));
        }
        weakestGains[size] = (float) Reception.weakest(
                Arrays.copyOfRange(linkGains, linkStarts[size], linkStarts[size] + row.count()), row.count());
        endRow(home, kind, demandKbps, row.count());
    }

    private void endRow(int home, int kind, double demandKbps, int linkCount) {
        homes[size] = home;
        kinds[size] = (byte) kind;
        demandsKbps[size] = (float) demandKbps;
        linkStarts[size + 1] = linkStarts[size] + linkCount;
        size++;
    }

    private void makeRoom(int moreLinks) {
        if (size == weakestGains.length) {
            resizeRows(Math.max(homes.length, size + size / 2 + 1));
        }
        if (linkCount() + moreLinks > marginsDb.length) {
            long room = Math.max(linkCells.length, linkCount() * 3L / 2) + moreLinks;
            requireWithinLimit(room);
            resizeLinks((int) room);
        }
    }

    private void resizeRows(int room) {
        homes = Arrays.copyOf(homes, room);
        kinds = Arrays.copyOf(kinds, room);
        demandsKbps = Arrays.copyOf(demandsKbps, room);
        linkStarts = Arrays.copyOf(linkStarts, room + 1);
        weakestGains = Arrays.copyOf(weakestGains, room);
    }

    private void resizeLinks(int room) {
        linkCells = Arrays.copyOf(linkCells, room);
        linkGains = Arrays.copyOf(linkGains, room);
        marginsDb = Arrays.copyOf(marginsDb, room);
        underAxesDeg = Arrays.copyOf(underAxesDeg, room);
    }

    private static void requireWithinLimit(long links) {
        if (links > MAX_LINKS) {
            throw new IllegalArgumentException(
                    links + " links are over the limit of " + MAX_LINKS + " for periods and moving borders");
        }
    }
}
