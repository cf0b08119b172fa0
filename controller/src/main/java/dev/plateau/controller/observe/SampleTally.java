package dev.plateau.controller.observe;

import dev.plateau.model.Sighting;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** For each cell, how well its samples hear it, and which cells they hear next best. */
final class SampleTally {
    static final double CENTI = 100;

    /** A rival borders a cell if it is the next best for at least this share of the cell's samples. */
    private static final double BORDER_SHARE = 0.05;

    private final int[] starts;
    private final short[] rsrpCentiDbm;
    private final int[] rivals;
    private final @Nullable Sighting[] sightings;
    private final BitSet unusableHeard = new BitSet();
    private final int[] votes;

    final long links;

    /** Those dropped for an implausible level, their own or their serving link's. */
    final long rejectedLinks;

    SampleTally(int cellCount, List<SampleDecoder.Digest> digests) {
        votes = new int[cellCount];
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
        sightings = new Sighting[rivals.length];
        int[] next = starts.clone();
        for (SampleDecoder.Digest digest : digests) {
            for (int sample = 0; sample < digest.count(); sample++) {
                int place = next[digest.serving()[sample]]++;
                rsrpCentiDbm[place] = digest.rsrpCentiDbm()[sample];
                rivals[place] = digest.rivals()[sample];
                sightings[place] = digest.sightings()[sample];
            }
        }
        links = digests.stream().mapToLong(SampleDecoder.Digest::links).sum();
        rejectedLinks =
                digests.stream().mapToLong(SampleDecoder.Digest::rejectedLinks).sum();
    }

    int samples(int cell) {
        return starts[cell + 1] - starts[cell];
    }

    Sighting sighting(int cell, int sample) {
        return Objects.requireNonNullElse(sightings[starts[cell] + sample], Sighting.NONE);
    }

    int samplesUnder(int cell, double floorDbm) {
        int count = 0;
        for (int sample = starts[cell]; sample < starts[cell + 1]; sample++) {
            count += rsrpCentiDbm[sample] < floorDbm * CENTI ? 1 : 0;
        }
        return count;
    }

    double[] rsrpDbm(int cell) {
        short[] sorted = Arrays.copyOfRange(rsrpCentiDbm, starts[cell], starts[cell + 1]);
        Arrays.sort(sorted);
        double[] levelsDbm = new double[sorted.length];
        Arrays.setAll(levelsDbm, rank -> sorted[rank] / CENTI);
        return levelsDbm;
    }

    /** Whether any of the domain's samples heard this unusable cell. */
    boolean wasHeard(int cell) {
        return unusableHeard.get(cell);
    }

    /** The cells that this cell's samples show it to border. */
    IntStream rivalsOf(int cell) {
        IntStream.Builder bordering = IntStream.builder();
        int needed = (int) Math.ceil(BORDER_SHARE * samples(cell));
        for (int sample = starts[cell]; sample < starts[cell + 1]; sample++) {
            if (rivals[sample] >= 0 && ++votes[rivals[sample]] == needed) {
                bordering.add(rivals[sample]);
            }
        }
        for (int sample = starts[cell]; sample < starts[cell + 1]; sample++) {
            votes[Math.max(0, rivals[sample])] = 0;
        }
        return bordering.build();
    }
}
