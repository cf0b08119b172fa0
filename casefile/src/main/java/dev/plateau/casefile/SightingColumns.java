package dev.plateau.casefile;

import dev.plateau.model.Cell;
import dev.plateau.model.Sighting;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What samples say that a network does not keep. An array grows only as far as the last sample that needs it. */
final class SightingColumns implements Sighting.Table {
    private final int[] carrierOf;
    private final boolean severalCarriers;
    private final int[] sampleCounts;
    private final @Nullable OfCell[] byCell;
    private boolean any;

    SightingColumns(List<Cell> cells) {
        Map<String, Integer> carriers = new HashMap<>();
        carrierOf = new int[cells.size()];
        for (int cell = 0; cell < carrierOf.length; cell++) {
            carriers.putIfAbsent(cells.get(cell).carrier(), carriers.size());
            carrierOf[cell] = carriers.getOrDefault(cells.get(cell).carrier(), 0);
        }
        severalCarriers = carriers.size() > 1;
        sampleCounts = new int[cells.size()];
        byCell = new OfCell[cells.size()];
    }

    /** Every sample is added, in the order in which it joins the network. Its serving link comes first. */
    void add(int[] cells, float[] gains, int count, ReportPlace place) {
        int serving = cells[0];
        int sample = sampleCounts[serving]++;
        if (place.hasAdvance() || place.hasPosition()) {
            open(serving).place(sample, place);
        }
        for (int link = 1; severalCarriers && link < count; link++) {
            if (carrierOf[cells[link]] != carrierOf[serving]) {
                open(serving).link(sample, cells[link], gains[link]);
            }
        }
    }

    /** After the last sample. */
    Sighting.Table table() {
        return any ? this : Sighting.Table.NONE;
    }

    @Override
    public Sighting of(int cell, int sample) {
        OfCell own = byCell[cell];
        return own == null ? Sighting.NONE : own.sighting(sample);
    }

    private OfCell open(int cell) {
        OfCell own = byCell[cell];
        if (own == null) {
            own = new OfCell();
            byCell[cell] = own;
            any = true;
        }
        return own;
    }

    private static final class OfCell {
        private double[] advances = {};
        private double[] latitudesDeg = {};
        private double[] longitudesDeg = {};

        /** The links on other carriers, by ascending sample. */
        private int[] linkSamples = {};

        private int[] linkCells = {};
        private float[] linkGains = {};
        private int links;

        void place(int sample, ReportPlace place) {
            advances = with(advances, sample, place.timingAdvance());
            latitudesDeg = with(latitudesDeg, sample, place.latitudeDeg());
            longitudesDeg = with(longitudesDeg, sample, place.longitudeDeg());
        }

        void link(int sample, int cell, float gain) {
            if (links == linkCells.length) {
                linkSamples = Arrays.copyOf(linkSamples, roomAfter(links));
                linkCells = Arrays.copyOf(linkCells, linkSamples.length);
                linkGains = Arrays.copyOf(linkGains, linkSamples.length);
            }
            linkSamples[links] = sample;
            linkCells[links] = cell;
            linkGains[links++] = gain;
        }

        Sighting sighting(int sample) {
            int from = Math.max(0, Arrays.binarySearch(linkSamples, 0, links, sample));
            while (from > 0 && linkSamples[from - 1] == sample) {
                from--;
            }
            int to = from;
            while (to < links && linkSamples[to] == sample) {
                to++;
            }
            return new Sighting(
                    at(advances, sample) * Sighting.ADVANCE_STEP_M,
                    at(latitudesDeg, sample),
                    at(longitudesDeg, sample),
                    Arrays.copyOfRange(linkCells, from, to),
                    Arrays.copyOfRange(linkGains, from, to));
        }

        private static double at(double[] values, int sample) {
            return sample < values.length ? values[sample] : Double.NaN;
        }

        private static double[] with(double[] values, int sample, double value) {
            if (Double.isNaN(value)) {
                return values;
            }
            double[] enough = sample < values.length ? values : Arrays.copyOf(values, roomAfter(sample));
            Arrays.fill(enough, values.length, enough.length, Double.NaN);
            enough[sample] = value;
            return enough;
        }

        private static int roomAfter(int index) {
            return index + index / 4 + 16;
        }
    }
}
