package dev.plateau.model.evaluation;

import dev.plateau.model.Network;
import java.util.Arrays;

/**
 * Who serves whom, as entries grouped by serving cell. Under blurred borders a sample has an entry with each cell that
 * shares it. Immutable.
 */
final class Assignment {
    final SampleTable table;
    final double blurDb;
    final int[] cellStarts;
    final int[] samples;

    /** The serving link's place in the table. */
    final int[] links;

    final float[] shares;
    final int largestCell;

    /** Sorts the first {@code count} entries by serving cell. */
    Assignment(SampleTable table, double blurDb, int count, int[] samples, int[] links, float[] shares) {
        this.table = table;
        this.blurDb = blurDb;
        cellStarts = new int[table.cellCount() + 1];
        for (int entry = 0; entry < count; entry++) {
            cellStarts[table.linkCells[links[entry]] + 1]++;
        }
        largestCell = Arrays.stream(cellStarts).max().orElse(0);
        for (int cell = 0; cell < table.cellCount(); cell++) {
            cellStarts[cell + 1] += cellStarts[cell];
        }
        this.samples = new int[count];
        this.links = new int[count];
        this.shares = new float[count];
        int[] next = cellStarts.clone();
        for (int entry = 0; entry < count; entry++) {
            int place = next[table.linkCells[links[entry]]]++;
            this.samples[place] = samples[entry];
            this.links[place] = links[entry];
            this.shares[place] = shares[entry];
        }
    }

    int size() {
        return samples.length;
    }

    void addClaimSlopes(Slopes slopes, Radio radio) {
        forEachClaim(slopes, (home, cell, slope, turnover) -> {
            slopes.byClaimDb[cell] += slope;
            slopes.byPullDb[radio.puller(home, cell)] += slope;
            slopes.claimTurnover[cell] += turnover;
        });
    }

    /**
     * Turns the slope of a cost in each entry's share into its slope in each cell's claim. A share is u², where u is the
     * claim's lead over a threshold, in blurs, and the threshold keeps the shares' sum at 1.
     */
    void forEachClaim(Slopes slopes, ClaimVisitor visitor) {
        if (blurDb == 0) {
            return;
        }
        double[] leads = new double[table.size()];
        double[] weighted = new double[table.size()];
        for (int entry = 0; entry < size(); entry++) {
            double lead = Math.sqrt(shares[entry]);
            leads[samples[entry]] += lead;
            weighted[samples[entry]] += lead * slopes.byShare[entry];
        }
        for (int cell = 0; cell < table.cellCount(); cell++) {
            for (int entry = cellStarts[cell]; entry < cellStarts[cell + 1]; entry++) {
                if (shares[entry] < 1) {
                    double lead = Math.sqrt(shares[entry]);
                    double usual = weighted[samples[entry]] / leads[samples[entry]];
                    double flow = 2 * lead / blurDb;
                    visitor.visit(
                            table.homes[samples[entry]],
                            cell,
                            flow * (slopes.byShare[entry] - usual),
                            flow * (1 - lead / leads[samples[entry]]) * Math.abs(usual));
                }
            }
        }
    }

    /** The traffic that a cell serves, when each home cell's samples share out its entry. */
    double servedKbps(int cell, double[] trafficKbps, Network network) {
        double sum = table.cellStarts[cell] == table.cellStarts[cell + 1] ? trafficKbps[cell] : 0;
        for (int entry = cellStarts[cell]; entry < cellStarts[cell + 1]; entry++) {
            int home = table.homes[samples[entry]];
            double demandKbps = table.demandsKbps[samples[entry]] * shares[entry];
            sum += demandKbps > 0 ? demandKbps / network.demandKbps(home) * trafficKbps[home] : 0;
        }
        return sum;
    }

    /** A network in which these entries are the samples. Each home cell's demand is multiplied by its scale. */
    Network asNetwork(Network like, double[] scales, int threads) {
        return like.withSamples(threads, batch -> {
            for (int entry = 0; entry < size(); entry++) {
                int sample = samples[entry];
                int first = table.linkStarts[sample];
                int[] cells = Arrays.copyOfRange(table.linkCells, first, table.linkStarts[sample + 1]);
                float[] gains = Arrays.copyOfRange(table.linkGains, first, table.linkStarts[sample + 1]);
                cells[links[entry] - first] = cells[0];
                gains[links[entry] - first] = gains[0];
                cells[0] = table.linkCells[links[entry]];
                gains[0] = table.linkGains[links[entry]];
                double demandKbps = table.demandsKbps[sample] * shares[entry] * scales[table.homes[sample]];
                batch.add(demandKbps, cells, gains, 0, cells.length);
            }
        });
    }

    @FunctionalInterface
    interface ClaimVisitor {
        void visit(int home, int cell, double slope, double turnover);
    }
}
