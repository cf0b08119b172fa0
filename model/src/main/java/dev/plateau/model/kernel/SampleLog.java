package dev.plateau.model.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Samples on their way to being packed, as records in chunks of ints. They are filed by serving cell into shards, which
 * are packed and released one at a time, so that a network never sits in memory twice.
 */
public final class SampleLog {
    static final int SHARDS = 64;

    // A record is these four fields, then a cell and a gain for each interfering link.
    static final int SERVING_CELL = 0;
    static final int END = 1;
    static final int DEMAND = 2;
    static final int SERVING_GAIN = 3;
    static final int LINKS = 4;

    private static final int SMALLEST_CHUNK = 128;
    private static final int LARGEST_CHUNK = 1 << 15;
    private static final int[] NO_CHUNK = {};

    private final int[] carrierOf;
    private final int cellsPerShard;
    private final List<List<int[]>> closedChunks = new ArrayList<>();
    private final int[][] openChunks = new int[SHARDS][];
    private final int[] used = new int[SHARDS];

    /** Starts a log for cells whose carriers are numbered in {@code carrierOf}. */
    public SampleLog(int[] carrierOf) {
        this.carrierOf = carrierOf;
        this.cellsPerShard = cellsPerShard(carrierOf.length);
        Arrays.fill(openChunks, NO_CHUNK);
        for (int shard = 0; shard < SHARDS; shard++) {
            closedChunks.add(new ArrayList<>());
        }
    }

    static int cellsPerShard(int cellCount) {
        return cellCount / SHARDS + 1;
    }

    /** Files a sample whose serving link is at {@code from}, less the links that cannot interfere with it. */
    public void add(float demandKbps, int[] cells, float[] gains, int from, int count) {
        int serving = cells[from];
        int shard = serving / cellsPerShard;
        int[] chunk = chunkWithRoom(shard, LINKS + 2 * (count - 1));
        int start = used[shard];
        int end = start + LINKS;
        int carrier = carrierOf[serving];
        for (int link = from + 1; link < from + count; link++) {
            if (carrierOf[cells[link]] == carrier && gains[link] > 0) {
                chunk[end++] = cells[link];
                chunk[end++] = Float.floatToRawIntBits(gains[link]);
            }
        }
        chunk[start + SERVING_CELL] = serving;
        chunk[start + END] = end;
        chunk[start + DEMAND] = Float.floatToRawIntBits(demandKbps);
        chunk[start + SERVING_GAIN] = Float.floatToRawIntBits(gains[from]);
        used[shard] = end;
    }

    /** Gives back the room that was kept for further samples. */
    public void trim() {
        for (int shard = 0; shard < SHARDS; shard++) {
            if (used[shard] > 0) {
                openChunks[shard] = Arrays.copyOf(openChunks[shard], used[shard]);
            }
            close(shard);
        }
    }

    /** Hands over a shard's chunks and forgets them. A chunk ends at its length, or at a record whose end is 0. */
    List<int[]> take(int shard) {
        close(shard);
        return closedChunks.set(shard, new ArrayList<>());
    }

    private int[] chunkWithRoom(int shard, int room) {
        int length = openChunks[shard].length;
        if (used[shard] + room > length) {
            close(shard);
            openChunks[shard] = new int[Math.max(room, Math.min(LARGEST_CHUNK, 2 * length + SMALLEST_CHUNK))];
        }
        return openChunks[shard];
    }

    private void close(int shard) {
        if (used[shard] > 0) {
            closedChunks.get(shard).add(openChunks[shard]);
        }
        openChunks[shard] = NO_CHUNK;
        used[shard] = 0;
    }
}
