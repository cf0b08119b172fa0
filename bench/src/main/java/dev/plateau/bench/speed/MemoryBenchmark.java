package dev.plateau.bench.speed;

import dev.plateau.model.kernel.Workers;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Streams an array through every core. It reads one word of each cache line, so that arithmetic is no limit. */
@State(Scope.Benchmark)
public class MemoryBenchmark {
    private static final int WORDS_PER_LINE = 8;

    @Param("1")
    public int megabytes;

    private long[][] slices = {};

    @Setup
    public void fill() {
        int cores = Runtime.getRuntime().availableProcessors();
        slices = new long[cores][(int) (megabytes * 1_000_000L / Long.BYTES / cores)];
        for (long[] slice : slices) {
            Arrays.fill(slice, 1);
        }
    }

    @Benchmark
    public long[] read() {
        long[] sums = new long[slices.length];
        Workers.run(slices.length, slices.length, (worker, index) -> {
            long[] slice = slices[index];
            long sum = 0;
            for (int word = 0; word < slice.length; word += WORDS_PER_LINE) {
                sum += slice[word];
            }
            sums[index] = sum;
        });
        return sums;
    }
}
