package dev.plateau.casefile;

import dev.plateau.casefile.table.BadInputException;
import java.nio.file.Path;

/** Checks the links of one sample, settles its serving cell and demand, and adds it to a batch. */
final class SampleAssembler {
    private static final int NONE = -1;

    private final Path file;
    private final CellIndex index;
    private final SharedTraffic traffic;
    private final boolean strongestServes;

    /** For each cell, the number of the last sample that heard it. */
    private final int[] lastHearer;

    private int hearer;
    private int[] cells = new int[0];
    private float[] gains = new float[0];

    SampleAssembler(Path file, CellIndex index, SharedTraffic traffic, boolean strongestServes) {
        this.file = file;
        this.index = index;
        this.traffic = traffic;
        this.strongestServes = strongestServes;
        lastHearer = new int[index.cells().size()];
    }

    /** Adds the sample made of links {@code from} to {@code to}, unless its serving level is missing. */
    void add(Links links, int from, int to, SampleCollector.Part part) {
        Omissions omissions = part.omissions();
        int serving = strongestServes ? strongest(links, from, to) : markedServing(links, from, to);
        float demandKbps = links.demandsKbps[serving];
        if (Float.isNaN(demandKbps) || (demandKbps == 0 && strongestServes)) {
            demandKbps = demandOnAnyRow(links, from, to);
        }
        int count = gather(links, from, to, serving, omissions);
        if (Float.isNaN(links.gains[serving])) {
            omissions.droppedSamples++;
            omissions.droppedDemandKbps += Float.isNaN(demandKbps) ? 0 : demandKbps;
            omissions.firstMissingLine = Math.min(omissions.firstMissingLine, links.lines[serving]);
        } else {
            part.batch().add(traffic.demandKbps(cells[0], demandKbps, links.lines[serving]), cells, gains, 0, count);
            part.sightings().add(cells, gains, count, links.placeOf(serving, from, to));
            if (links.hasTimes()) {
                part.times().add(cells[0], links.timeOf(serving, from, to));
            }
        }
    }

    /** Copies the measured links, the serving one first, and returns their number. */
    private int gather(Links links, int from, int to, int serving, Omissions omissions) {
        if (cells.length < to - from) {
            cells = new int[2 * (to - from)];
            gains = new float[cells.length];
        }
        cells[0] = links.cells[serving];
        gains[0] = links.gains[serving];
        int count = 1;
        hearer++;
        for (int link = from; link < to; link++) {
            int cell = links.cells[link];
            if (Float.isNaN(links.gains[link])) {
                if (cell != Links.NO_CELL) {
                    omissions.missingLevels++;
                    omissions.firstMissingLine = Math.min(omissions.firstMissingLine, links.lines[link]);
                }
                continue;
            } else if (lastHearer[cell] == hearer) {
                throw duplicate(links, from, link);
            }
            lastHearer[cell] = hearer;
            if (link != serving) {
                cells[count] = cell;
                gains[count++] = links.gains[link];
            }
        }
        return count;
    }

    private int markedServing(Links links, int from, int to) {
        int serving = NONE;
        for (int link = from; link < to; link++) {
            if (links.serving[link]) {
                if (serving != NONE) {
                    throw error(
                            links, link, "the sample has two serving rows; the other is line " + links.lines[serving]);
                }
                serving = link;
            }
        }
        if (serving == NONE) {
            throw error(links, from, "the sample has no serving row; mark one of its rows with 1");
        }
        return serving;
    }

    /** By RSRP. A tie goes to the row with the demand, then to the first in cells.csv: never by the order of rows. */
    private int strongest(Links links, int from, int to) {
        int best = from;
        double bestLevel = 0;
        for (int link = from; link < to; link++) {
            if (!Float.isNaN(links.gains[link])) {
                double level = links.gains[link] * index.referenceSignalMw(links.cells[link]);
                boolean tie = Math.abs(level - bestLevel) <= 1e-6 * level;
                if (tie ? winsTie(links, link, best) : level > bestLevel) {
                    best = link;
                    bestLevel = level;
                }
            }
        }
        return best;
    }

    private static boolean winsTie(Links links, int link, int other) {
        boolean hasDemand = !Float.isNaN(links.demandsKbps[link]);
        boolean otherHasDemand = !Float.isNaN(links.demandsKbps[other]);
        return hasDemand != otherHasDemand ? hasDemand : links.cells[link] < links.cells[other];
    }

    /** A zero on a neighbour's row is a filler, and must not stand in for demand that is missing. */
    private float demandOnAnyRow(Links links, int from, int to) {
        float demandKbps = Float.NaN;
        for (int link = from; link < to; link++) {
            float given = links.demandsKbps[link];
            if (given > 0 || (given == 0 && strongestServes && Float.isNaN(demandKbps))) {
                if (demandKbps > 0 && given != demandKbps) {
                    throw error(
                            links, link, "the sample's rows give different demands, and its serving row gives none");
                }
                demandKbps = given;
            }
        }
        return demandKbps;
    }

    private BadInputException duplicate(Links links, int from, int link) {
        int first = from;
        while (links.cells[first] != links.cells[link]) {
            first++;
        }
        return error(
                links,
                link,
                "duplicate link: the sample already hears cell " + index.quotedName(links.cells[link])
                        + (links.lines[first] == links.lines[link] ? "" : ", on line " + links.lines[first]));
    }

    private BadInputException error(Links links, int link, String cause) {
        return new BadInputException(file, links.lines[link], cause);
    }
}
