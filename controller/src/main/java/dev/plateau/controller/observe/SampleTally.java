package dev.plateau.controller.observe;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** For each cell, how well its samples hear it, and which cells they hear next best. */
public final class SampleTally {
    static final double CENTI = 100;

    /** A rival borders a cell if it is the next best for at least this share of the cell's samples. */
    private static final double BORDER_SHARE = 0.05;

    private final int[] starts;
    private final short[] rsrpCentiDbm;
    private final int[] rivals;
    private final BitSet unusableHeard = new BitSet();
    private final long links;
    private final long rejectedLinks;

    SampleTally(int cellCount, List<SampleDecoder.Digest> digests) {
        starts = new int[cellCount + 1];
        for (SampleDecoder.Digest digest : digests) {
            unusableHeard.or(digest.unusableHeard());
            for (int sample = 0; sample < digest.count(); sample++) {
                starts[digest.serving()[sample] + 1]++;
            }
        }
        for (int cell = 0; cell < cellCount; cell++) {
            starts[cell + 1] += starts[cell];
        }
        rsrpCentiDbm = new short[starts[cellCount]];
        rivals = new int[rsrpCentiDbm.length];
        int[] next = starts.clone();
        for (SampleDecoder.Digest digest : digests) {
            for (int sample = 0; sample < digest.count(); sample++) {
                int place = next[digest.serving()[sample]]++;
                rsrpCentiDbm[place] = digest.rsrpCentiDbm()[sample];
                rivals[place] = digest.rivals()[sample];
            }
        }
        links = digests.stream().mapToLong(SampleDecoder.Digest::links).sum();
        rejectedLinks =
                digests.stream().mapToLong(SampleDecoder.Digest::rejectedLinks).sum();
    }

    public int samples(int cell) {
        return starts[cell + 1] - starts[cell];
    }

    public int samplesUnder(int cell, double floorDbm) {
        int count = 0;
        for (int sample = starts[cell]; sample < starts[cell + 1]; sample++) {
            count += rsrpCentiDbm[sample] < floorDbm * CENTI ? 1 : 0;
        }
        return count;
    }

    /** The cell's RSRP in its sample of this rank, counting from 0 for the weakest. */
    public double rsrpDbm(int cell, int rank) {
        short[] sorted = Arrays.copyOfRange(rsrpCentiDbm, starts[cell], starts[cell + 1]);
        Arrays.sort(sorted);
        return sorted[rank] / CENTI;
    }

    /** Whether any of the domain's samples heard this unusable cell. */
    public boolean wasHeard(int cell) {
        return unusableHeard.get(cell);
    }

    public long links() {
        return links;
    }

    /** The links that were dropped for an implausible level, their own or their serving link's. */
    public long rejectedLinks() {
        return rejectedLinks;
    }

    /** For each cell, ascending, the cells that it borders, whichever of the two saw the other. */
    int[][] borders() {
        int cellCount = starts.length - 1;
        int[][] borders = new int[cellCount][0];
        int[] votes = new int[cellCount];
        for (int cell = 0; cell < cellCount; cell++) {
            int needed = (int) Math.ceil(BORDER_SHARE * samples(cell));
            for (int sample = starts[cell]; sample < starts[cell + 1]; sample++) {
                int rival = rivals[sample];
                if (rival >= 0 && ++votes[rival] == needed) {
                    borders[cell] = with(borders[cell], rival);
                    borders[rival] = with(borders[rival], cell);
                }
            }
            for (int sample = starts[cell]; sample < starts[cell + 1]; sample++) {
                votes[Math.max(0, rivals[sample])] = 0;
            }
        }
        return borders;
    }

    private static int[] with(int[] sorted, int cell) {
        if (Arrays.binarySearch(sorted, cell) >= 0) {
            return sorted;
        }
        int[] longer = Arrays.copyOf(sorted, sorted.length + 1);
        longer[sorted.length] = cell;
        Arrays.sort(longer);
        return longer;
    }
}
