package dev.plateau.controller.observe;

import dev.plateau.model.Decibels;
import dev.plateau.model.SampleBatch;
import dev.plateau.model.Sighting;
import dev.plateau.proto.SampleColumns;
import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.Samples;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns one adapter's chunks of samples into the model's links. Several threads may each decode a chunk at once. */
final class SampleDecoder {
    /** Exports mark a missing level with -200 or a large positive number; no receiver reports either. */
    private static final int LOWEST_CENTI_DBM = -19_999;

    private static final int HIGHEST_CENTI_DBM = 0;
    private static final float[] MILLIWATTS = milliwatts();

    /**
     * What a chunk's samples say besides their links. Only the first {@code count} entries are used.
     *
     * @param rivals the strongest other cell that each sample heard on its own carrier, or -1
     * @param sightings null for a sample that has no timing advance and names no other carrier
     * @param unusableHeard the cells that were heard and have no place in the model
     */
    record Digest(
            int count,
            int[] serving,
            short[] rsrpCentiDbm,
            int[] rivals,
            @Nullable Sighting[] sightings,
            BitSet unusableHeard,
            long links,
            long rejectedLinks) {}

    private final int usableCount;
    private final int[] indices;
    private final float[] gainPerMw;
    private final boolean[] servesHere;
    private final int[] carriers;

    SampleDecoder(CellTable table, List<CellMeasurement> adapterTable) {
        usableCount = table.usableCount;
        indices = new int[adapterTable.size()];
        gainPerMw = new float[indices.length];
        servesHere = new boolean[indices.length];
        carriers = new int[indices.length];
        Map<String, Integer> numbers = new HashMap<>();
        for (int position = 0; position < indices.length; position++) {
            indices[position] = table.indexOf(adapterTable.get(position).getCellId());
            if (indices[position] >= 0) {
                CellReading cell = table.cells.get(indices[position]);
                servesHere[position] = cell.managed != null;
                carriers[position] = numbers.computeIfAbsent(cell.entry.info().getCarrier(), name -> numbers.size());
                gainPerMw[position] = cell.model != null ? (float) Decibels.toLinear(-cell.referenceSignalDbm()) : 0;
            }
        }
    }

    /** Throws {@link IllegalArgumentException} if the chunk breaks the contract. */
    Digest decode(Samples chunk, SampleBatch batch) {
        SampleColumns columns = SampleColumns.of(chunk, indices.length);
        int[] serving = new int[columns.sampleCount()];
        short[] levels = new short[serving.length];
        int[] rivals = new int[serving.length];
        @Nullable Sighting[] sightings = new Sighting[serving.length];
        int[] cells = new int[0];
        float[] gains = new float[0];
        BitSet unusableHeard = new BitSet();
        int count = 0;
        long rejected = 0;
        for (int sample = 0; sample < serving.length; sample++) {
            int first = columns.firstLink(sample);
            int end = columns.firstLink(sample + 1);
            if (!servesHere[columns.cell(first)]) {
                continue;
            }
            if (!isPlausible(columns.rsrpCentiDbm(first))) {
                rejected += end - first;
                continue;
            }
            if (end - first > cells.length) {
                cells = new int[2 * (end - first)];
                gains = new float[cells.length];
            }
            int kept = 0;
            // Links on other carriers fill the arrays from their ends.
            int others = cells.length;
            int carrier = carriers[columns.cell(first)];
            int rival = -1;
            int rivalLevel = Integer.MIN_VALUE;
            for (int link = first; link < end; link++) {
                int position = columns.cell(link);
                int cell = indices[position];
                int level = columns.rsrpCentiDbm(link);
                if (!isPlausible(level)) {
                    rejected++;
                } else if (cell >= 0) {
                    if (link > first && level > rivalLevel && carriers[position] == carrier) {
                        rival = cell;
                        rivalLevel = level;
                    }
                    if (cell < usableCount) {
                        int at = carriers[position] == carrier ? kept++ : --others;
                        cells[at] = cell;
                        gains[at] = MILLIWATTS[level - LOWEST_CENTI_DBM] * gainPerMw[position];
                    } else {
                        unusableHeard.set(cell);
                    }
                }
            }
            serving[count] = indices[columns.cell(first)];
            levels[count] = columns.rsrpCentiDbm(first);
            rivals[count] = rival;
            double distanceM = columns.timingAdvanceM(sample);
            if (others < cells.length || !Double.isNaN(distanceM)) {
                sightings[count] = new Sighting(
                        distanceM,
                        Double.NaN,
                        Double.NaN,
                        Arrays.copyOfRange(cells, others, cells.length),
                        Arrays.copyOfRange(gains, others, cells.length));
            }
            if (serving[count++] < usableCount) {
                batch.add(columns.hasDemand() ? columns.demandKbps(sample) : 1, cells, gains, 0, kept);
            }
        }
        batch.seal();
        return new Digest(count, serving, levels, rivals, sightings, unusableHeard, columns.linkCount(), rejected);
    }

    private static boolean isPlausible(int centiDbm) {
        return centiDbm >= LOWEST_CENTI_DBM && centiDbm <= HIGHEST_CENTI_DBM;
    }

    private static float[] milliwatts() {
        float[] table = new float[HIGHEST_CENTI_DBM - LOWEST_CENTI_DBM + 1];
        for (int entry = 0; entry < table.length; entry++) {
            table[entry] = Decibels.toGain((LOWEST_CENTI_DBM + entry) / SampleTally.CENTI);
        }
        return table;
    }
}
