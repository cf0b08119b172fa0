package dev.plateau.model.evaluation;

import dev.plateau.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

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

    /** Each entry's place among the kinds. */
    final int[] kindOf;

    final List<Kind> kinds = new ArrayList<>();
    private final List<Choices> choices;

    /** Where each entry went, by its part and the order in which they were made. */
    private final int[][] places;

    /** Entries of one kind of sample, which hold in these slots. */
    record Kind(int ofSample, long slots) {}

    /** Sorts the entries by serving cell. */
    Assignment(SampleTable table, LinkGains gains, double blurDb, List<Entries> parts) {
        this.table = table;
        this.gains = gains;
        this.blurDb = blurDb;
        choices = parts.stream().map(part -> part.choices).toList();
        cellStarts = new int[table.cellCount() + 1];
        for (Entries part : parts) {
            for (int entry = 0; entry < part.count; entry++) {
                cellStarts[table.linkCells[part.links[entry]] + 1]++;
            }
        }
        largestCell = Arrays.stream(cellStarts).max().orElse(0);
        for (int cell = 0; cell < table.cellCount(); cell++) {
            cellStarts[cell + 1] += cellStarts[cell];
        }
        samples = new int[cellStarts[table.cellCount()]];
        links = new int[samples.length];
        shares = new float[samples.length];
        backgroundFactors = new float[samples.length];
        kindOf = new int[samples.length];
        IntStream.range(0, table.kindCount).forEach(kind -> kinds.add(new Kind(kind, Entries.ALWAYS)));
        Map<Kind, Integer> placeOfKind = new HashMap<>();
        int[] next = cellStarts.clone();
        places = parts.stream().map(part -> place(part, next, placeOfKind)).toArray(int[][]::new);
    }

    private int[] place(Entries part, int[] next, Map<Kind, Integer> placeOfKind) {
        int[] placed = new int[blurDb > 0 ? part.count : 0];
        for (int entry = 0; entry < part.count; entry++) {
            int row = part.rows[entry];
            int cell = table.linkCells[part.links[entry]];
            int place = next[cell]++;
            if (blurDb > 0) {
                placed[entry] = place;
            }
            samples[place] = row;
            links[place] = part.links[entry];
            shares[place] = part.shares[entry];
            backgroundFactors[place] = table.backgroundFactor(row, cell);
            kindOf[place] = part.slots(entry) == Entries.ALWAYS
                    ? table.kinds[row]
                    : placeOfKind.computeIfAbsent(new Kind(table.kinds[row], part.slots(entry)), kind -> {
                        kinds.add(kind);
                        return kinds.size() - 1;
                    });
        }
        return placed;
    }

    /** The slots in which an entry holds. */
    long slots(int entry) {
        return kinds.get(kindOf[entry]).slots;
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
        for (int part = 0; part < places.length; part++) {
            int[] placed = places[part];
            choices.get(part).trace(table, blurDb, entry -> slopes.byShare[placed[entry]], visitor);
        }
    }

    /** The traffic that a cell serves, when each home cell's samples share out its own. */
    double servedKbps(int cell, Demand.Period period, Network network) {
        double[] trafficKbps = period.trafficKbps();
        double sum = table.cellStarts[cell] == table.cellStarts[cell + 1] ? trafficKbps[cell] : 0;
        for (int entry = cellStarts[cell]; entry < cellStarts[cell + 1]; entry++) {
            int home = table.homes[samples[entry]];
            double demandKbps =
                    table.demandsKbps[samples[entry]] * shares[entry] * (slots(entry) >>> period.slot() & 1);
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
