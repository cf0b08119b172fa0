package dev.plateau.model.evaluation;

import dev.plateau.model.Network;
import java.util.Arrays;

/**
 * Who serves whom, as entries grouped by serving cell. Under blurred borders a sample has an entry with each cell that
 * shares it. Immutable.
 */
final class Assignment {
    final SampleTable table;
    final LinkGains gains;
    final double blurDb;
    final int[] cellStarts;
    final int[] samples;

    /** The serving link's place in the table. */
    final int[] links;

    final float[] shares;
    final float[] backgroundFactors;
    final int largestCell;

    private final Choices choices;

    /** Where each entry went, by the order in which they were made. */
    private final int[] places;

    /** The first {@code count} of these, each with its row in the table. */
    record Entries(int count, int[] rows, int[] links, float[] shares) {}

    /** Sorts the entries by serving cell. */
    Assignment(SampleTable table, LinkGains gains, Choices choices, double blurDb, Entries entries) {
        int count = entries.count;
        int[] links = entries.links;
        this.gains = gains;
        this.choices = choices;
        places = new int[count];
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
        backgroundFactors = new float[count];
        int[] next = cellStarts.clone();
        for (int entry = 0; entry < count; entry++) {
            int place = next[table.linkCells[links[entry]]]++;
            places[entry] = place;
            backgroundFactors[place] = table.backgroundFactor(entries.rows[entry], table.linkCells[links[entry]]);
            this.samples[place] = entries.rows[entry];
            this.links[place] = links[entry];
            this.shares[place] = entries.shares[entry];
        }
    }

    int size() {
        return samples.length;
    }

    /** Turns the slope of a cost in each entry's share into its slopes in what moves users. */
    void addClaimSlopes(Slopes slopes, Radio radio) {
        trace(slopes, (home, link, byClaim, claimTurnover, byMargin, marginTurnover) -> {
            int cell = table.linkCells[link];
            slopes.byClaimDb[cell] += byClaim + byMargin;
            slopes.byPullDb[radio.puller(home, cell)] += byClaim;
            slopes.byEntryDb[cell] -= byMargin;
            slopes.byTiltDeg[cell] += (byClaim + byMargin) * gains.slopeDb(link);
            slopes.claimTurnover[cell] += claimTurnover;
            slopes.entryTurnover[cell] += marginTurnover;
        });
    }

    void trace(Slopes slopes, Choices.Visitor visitor) {
        choices.trace(table, blurDb, entry -> slopes.byShare[places[entry]], visitor);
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
}
