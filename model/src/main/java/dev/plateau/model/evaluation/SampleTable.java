package dev.plateau.model.evaluation;

import dev.plateau.model.Network;

/** Every sample's links in flat arrays, by home cell: the one that serves it now, whose link comes first. Immutable. */
final class SampleTable {
    /** Arrays are indexed by int. */
    private static final long MAX_LINKS = 2_000_000_000;

    final int[] cellStarts;
    final int[] homes;
    final byte[] kinds;
    final float[] demandsKbps;
    final int[] linkStarts;
    final int[] linkCells;
    final float[] linkGains;
    private int size;

    SampleTable(Demand demand) {
        Network network = demand.network();
        if (network.linkCount() > MAX_LINKS) {
            throw new IllegalArgumentException(network.linkCount() + " links are over the limit of " + MAX_LINKS
                    + " for periods and moving borders");
        }
        cellStarts = new int[network.cellCount() + 1];
        homes = new int[(int) network.sampleCount()];
        kinds = new byte[homes.length];
        demandsKbps = new float[homes.length];
        linkStarts = new int[homes.length + 1];
        linkCells = new int[(int) network.linkCount()];
        linkGains = new float[linkCells.length];
        for (int cell = 0; cell < network.cellCount(); cell++) {
            network.forEachSample(cell, (demandKbps, cells, gains, count) -> {
                homes[size] = cells[0];
                kinds[size] = (byte) demand.kindOf(cells[0], size - cellStarts[cells[0]]);
                demandsKbps[size] = (float) demandKbps;
                System.arraycopy(cells, 0, linkCells, linkStarts[size], count);
                System.arraycopy(gains, 0, linkGains, linkStarts[size], count);
                linkStarts[size + 1] = linkStarts[size] + count;
                size++;
            });
            cellStarts[cell + 1] = size;
        }
    }

    int size() {
        return size;
    }

    int cellCount() {
        return cellStarts.length - 1;
    }

    /** What each sample asks for in all periods together. */
    double[] totalDemandsKbps(Demand demand) {
        double[] totals = new double[size];
        for (int cell = 0; cell < cellCount(); cell++) {
            double[] scales = demand.totalScales(cell);
            for (int sample = cellStarts[cell]; sample < cellStarts[cell + 1]; sample++) {
                totals[sample] = demandsKbps[sample] * scales[kinds[sample]];
            }
        }
        return totals;
    }
}
