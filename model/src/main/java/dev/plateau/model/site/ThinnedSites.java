package dev.plateau.model.site;

import dev.plateau.model.Network;
import dev.plateau.model.Sighting;
import dev.plateau.model.algebra.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The sites of a network that was cut from a larger one. What was placed and fitted there is kept. */
public final class ThinnedSites {
    private ThinnedSites() {}

    /**
     * @param whole those of the larger network, if it has any
     * @param origins for each cell, the one there that it is; a cell that is added comes last, and names one that it is like
     * @param samples for each cell, the numbers that its samples had there
     */
    public static Sites of(Optional<Sites> whole, Network part, int[] origins, int[][] samples) {
        Masts masts = new Masts(part.cells());
        Carriers carriers = new Carriers(part, masts);
        double[][] eastM = new double[origins.length][];
        double[][] northM = new double[origins.length][];
        Arrays.setAll(eastM, cell -> Vectors.filled(samples[cell].length, Double.NaN));
        Arrays.setAll(northM, cell -> eastM[cell].clone());
        BitSet tiltable = new BitSet();
        whole.ifPresent(sites -> {
            for (int cell = 0; cell < origins.length; cell++) {
                int origin = origins[cell];
                for (int sample = 0; sample < samples[cell].length; sample++) {
                    eastM[cell][sample] = masts.eastM[cell]
                            + (sites.places.eastM[origin][samples[cell][sample]] - sites.masts.eastM[origin]);
                    northM[cell][sample] = sites.places.northM[origin][samples[cell][sample]];
                }
                tiltable.set(cell, sites.canTilt(origin));
                if (carriers.rankOf[cell] >= 0 && sites.carriers.rankOf[origin] >= 0) {
                    carriers.stepsDb[carriers.rankOf[cell]] = sites.carriers.stepsDb[sites.carriers.rankOf[origin]];
                }
            }
        });
        return new Sites(
                masts,
                carriers,
                new Places(part, masts, eastM, northM),
                whole.map(sites -> renumbered(sites.sightings, origins, samples))
                        .orElse(Sighting.Table.NONE),
                List.of(),
                tiltable,
                IntStream.range(0, origins.length).toArray());
    }

    private static Sighting.Table renumbered(Sighting.Table whole, int[] origins, int[][] samples) {
        Map<Integer, Integer> placeOf = new HashMap<>();
        IntStream.range(0, origins.length).forEach(place -> placeOf.putIfAbsent(origins[place], place));
        return (cell, sample) -> {
            Sighting seen = whole.of(origins[cell], samples[cell][sample]);
            if (seen.otherCells().length == 0) {
                return seen;
            }
            int[] cells = Arrays.stream(seen.otherCells())
                    .map(other -> placeOf.getOrDefault(other, -1))
                    .toArray();
            return Arrays.stream(cells).anyMatch(other -> other < 0)
                    ? Sighting.NONE
                    : new Sighting(seen.distanceM(), seen.latitudeDeg(), seen.longitudeDeg(), cells, seen.otherGains());
        };
    }
}
