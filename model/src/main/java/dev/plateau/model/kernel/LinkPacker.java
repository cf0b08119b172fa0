package dev.plateau.model.kernel;

import static dev.plateau.model.kernel.SampleLog.DEMAND;
import static dev.plateau.model.kernel.SampleLog.END;
import static dev.plateau.model.kernel.SampleLog.LINKS;
import static dev.plateau.model.kernel.SampleLog.SERVING_CELL;
import static dev.plateau.model.kernel.SampleLog.SERVING_GAIN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sorts logged samples by serving cell and packs them into blocks. One instance works on one thread. */
public final class LinkPacker {
    /** A neighbour heard by one sample in this many gets a dense column: faster, for at most twice the memory. */
    private static final int DENSE_FROM_ONE_IN = 4;

    /** Cells share arrays of about this many floats: long enough to stream, short enough for any collector to move. */
    private static final int RUN_FLOATS = 100_000;

    private static final int MAX_CELL_FLOATS = 1_000_000_000;
    private static final int TAIL = -1;

    private final Block block = new Block();

    // Indexed by neighbouring cell, and valid for the cell or block in hand.
    private final int[] slotOf;
    private final int[] columnOf;
    private final int[] hearers;
    private final long[] lastHearer;
    private long hearer;
    private int[] found = new int[64];

    // The shard in hand: where each sample's record lies, in order of serving cell.
    private int[][] chunkOf = {};
    private int[] recordOf = {};

    private LinkPacker(int cellCount) {
        slotOf = new int[cellCount];
        columnOf = new int[cellCount];
        hearers = new int[cellCount];
        lastHearer = new long[cellCount];
    }

    /**
     * Empties the logs into one entry a cell.
     *
     * @throws IllegalArgumentException if a sample names a cell twice
     */
    public static CellLinks[] pack(int cellCount, List<SampleLog> logs, int threads) {
        CellLinks[] packed = new CellLinks[cellCount];
        Arrays.fill(packed, CellLinks.NONE);
        LinkPacker[] packers = new LinkPacker[threads];
        Workers.run(threads, SampleLog.SHARDS, (worker, shard) -> {
            List<int[]> chunks = new ArrayList<>();
            for (SampleLog log : logs) {
                chunks.addAll(log.take(shard));
            }
            if (packers[worker] == null) {
                packers[worker] = new LinkPacker(cellCount);
            }
            packers[worker].packShard(shard, chunks, packed);
        });
        return packed;
    }

    private void packShard(int shard, List<int[]> chunks, CellLinks[] packed) {
        int cells = SampleLog.cellsPerShard(packed.length);
        int firstCell = shard * cells;
        int[] starts = sortByCell(chunks, firstCell, cells);
        List<CellLinks> pending = new ArrayList<>();
        for (int cell = 0; cell < cells; cell++) {
            if (starts[cell + 1] > starts[cell]) {
                packed[firstCell + cell] = packCell(starts[cell], starts[cell + 1]);
                pending.add(packed[firstCell + cell]);
            }
            if (block.nextFloat > RUN_FLOATS || cell == cells - 1) {
                closeRun(pending);
            }
        }
    }

    /** Gives the cells packed so far their arrays, and starts the next run. */
    private void closeRun(List<CellLinks> pending) {
        int[] ints = Arrays.copyOf(block.ints, block.nextInt);
        float[] floats = Arrays.copyOf(block.floats, block.nextFloat);
        for (CellLinks links : pending) {
            links.ints = ints;
            links.floats = floats;
        }
        pending.clear();
        block.nextInt = 0;
        block.nextFloat = 0;
    }

    private int[] sortByCell(List<int[]> chunks, int firstCell, int cells) {
        int[] starts = new int[cells + 1];
        for (int[] chunk : chunks) {
            for (int at = 0; holdsRecord(chunk, at); at = chunk[at + END]) {
                starts[chunk[at + SERVING_CELL] - firstCell + 1]++;
            }
        }
        for (int cell = 0; cell < cells; cell++) {
            starts[cell + 1] += starts[cell];
        }
        chunkOf = new int[starts[cells]][];
        recordOf = new int[starts[cells]];
        int[] next = starts.clone();
        for (int[] chunk : chunks) {
            for (int at = 0; holdsRecord(chunk, at); at = chunk[at + END]) {
                int sample = next[chunk[at + SERVING_CELL] - firstCell]++;
                chunkOf[sample] = chunk;
                recordOf[sample] = at;
            }
        }
        return starts;
    }

    private static boolean holdsRecord(int[] chunk, int at) {
        return at + LINKS <= chunk.length && chunk[at + END] != 0;
    }

    private CellLinks packCell(int from, int to) {
        int[] neighbours = countHearers(from, to);
        long links = to - from;
        for (int slot = 0; slot < neighbours.length; slot++) {
            slotOf[neighbours[slot]] = slot;
            links += hearers[neighbours[slot]];
        }
        int firstInt = block.nextInt;
        int firstFloat = block.nextFloat;
        double demandKbps = 0;
        for (int start = from; start < to; start += Block.MAX_SAMPLES) {
            int end = Math.min(to, start + Block.MAX_SAMPLES);
            packBlock(start, end, end - start == to - from ? neighbours : countHearers(start, end));
            for (int sample = 0; sample < block.size; sample++) {
                demandKbps += block.floats[block.demandAt + sample];
            }
        }
        return new CellLinks(neighbours, firstInt, firstFloat, to - from, links, demandKbps);
    }

    /** Returns the cells that these samples hear, ascending, and leaves in {@link #hearers} how many hear each. */
    private int[] countHearers(int from, int to) {
        long before = hearer;
        int count = 0;
        for (int sample = from; sample < to; sample++) {
            int[] chunk = chunkOf[sample];
            int at = recordOf[sample];
            long current = ++hearer;
            for (int link = at + LINKS, end = chunk[at + END]; link < end; link += 2) {
                int cell = chunk[link];
                if (lastHearer[cell] <= before) {
                    found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
                    found[count++] = cell;
                    hearers[cell] = 0;
                } else if (lastHearer[cell] == current) {
                    throw new IllegalArgumentException("a sample has two links to cell " + cell);
                }
                lastHearer[cell] = current;
                hearers[cell]++;
            }
        }
        Arrays.sort(found, 0, count);
        return Arrays.copyOf(found, count);
    }

    private void packBlock(int from, int to, int[] heard) {
        int padded = Block.padded(to - from);
        int columns = 0;
        int tailSize = 0;
        for (int cell : heard) {
            if (hearers[cell] * DENSE_FROM_ONE_IN >= padded) {
                found[columns] = slotOf[cell];
                columnOf[cell] = columns++;
            } else {
                columnOf[cell] = TAIL;
                tailSize += hearers[cell];
            }
        }
        block.layOut(to - from, columns, tailSize);
        makeRoom();
        block.writeHeader();
        System.arraycopy(found, 0, block.ints, block.slotsAt, columns);
        int tail = 0;
        for (int sample = from; sample < to; sample++) {
            tail = packSample(chunkOf[sample], recordOf[sample], sample - from, tail);
        }
        Arrays.fill(block.floats, block.servingAt + block.size, block.demandAt, block.floats[block.servingAt]);
    }

    /** Makes the block's arrays long enough, and its floats 0. */
    private void makeRoom() {
        if (block.nextFloat > MAX_CELL_FLOATS) {
            throw new IllegalArgumentException("one cell serves too many links: they must pack into 4 GB");
        }
        if (block.nextInt > block.ints.length) {
            block.ints = Arrays.copyOf(block.ints, block.nextInt + block.nextInt / 2);
        }
        if (block.nextFloat > block.floats.length) {
            block.floats = Arrays.copyOf(block.floats, block.nextFloat + block.nextFloat / 2);
        }
        Arrays.fill(block.floats, block.denseAt, block.nextFloat, 0);
    }

    private int packSample(int[] chunk, int at, int sample, int firstTail) {
        float[] floats = block.floats;
        floats[block.demandAt + sample] = Float.intBitsToFloat(chunk[at + DEMAND]);
        floats[block.servingAt + sample] = Float.intBitsToFloat(chunk[at + SERVING_GAIN]);
        int firstColumn = block.denseIndex(sample);
        int tail = firstTail;
        for (int link = at + LINKS, end = chunk[at + END]; link < end; link += 2) {
            int cell = chunk[link];
            float gain = Float.intBitsToFloat(chunk[link + 1]);
            if (columnOf[cell] == TAIL) {
                block.ints[block.tailLinksAt + tail] = Block.tailLink(slotOf[cell], sample);
                floats[block.tailGainsAt + tail++] = gain;
            } else {
                floats[firstColumn + columnOf[cell] * Block.TILE] = gain;
            }
        }
        return tail;
    }
}
