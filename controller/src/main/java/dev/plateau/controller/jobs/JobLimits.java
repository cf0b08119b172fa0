package dev.plateau.controller.jobs;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.OperatingSystemMXBean;
import dev.plateau.config.Range;
import dev.plateau.controller.config.Config;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The {@code planning} section. */
public record JobLimits(
        @Range(from = 0, to = 64) int jobs,
        @Range(from = 0, to = 1000) int queue,
        @Range(from = 1, to = 10_000) int keepJobs,
        @Range(from = 1, to = 1_000_000) int maxCaseMegabytes,
        @Range(from = 32, to = 1_000_000) @Nullable Integer heapMegabytes,
        @Range(from = 1, to = 1024) int threads,
        Duration timeLimit) {
    private static final int LEAST_HEAP_MEGABYTES = 32;

    /** Code, classes, threads and the collector's tables: measured at 176 and 79, with a margin. */
    private static final int CONTROLLER_BESIDE_HEAP_MEGABYTES = 224;

    private static final int JOB_BESIDE_HEAP_MEGABYTES = 96;

    public static JobLimits read(Config config) {
        return config.section("planning", JobLimits.class, limits -> limits);
    }

    /** @throws IllegalArgumentException if there is no room for a job */
    int heapMegabytesEach() {
        HotSpotDiagnosticMXBean java = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        long memoryBytes =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        // The chart passes the pod's limit as MaxRAM. Runtime.maxMemory would leave out a ninth of the heap.
        for (String argument : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
            if (argument.startsWith("-XX:MaxRAM=")) {
                memoryBytes = Long.parseLong(java.getVMOption("MaxRAM").getValue());
            }
        }
        return heapMegabytesEach(
                memoryBytes >> 20,
                Long.parseLong(java.getVMOption("MaxHeapSize").getValue()) >> 20);
    }

    /** By default the jobs share what the controller leaves, up to half, so that a container's limit holds all. */
    int heapMegabytesEach(long memoryMegabytes, long controllerHeapMegabytes) {
        if (heapMegabytes != null) {
            return heapMegabytes;
        }
        long spare = memoryMegabytes - controllerHeapMegabytes;
        int sharers = Math.max(1, jobs);
        long each = Math.min(
                spare / 2 / sharers, (spare - CONTROLLER_BESIDE_HEAP_MEGABYTES) / sharers - JOB_BESIDE_HEAP_MEGABYTES);
        if (each < LEAST_HEAP_MEGABYTES) {
            throw new IllegalArgumentException("the controller's heap leaves no memory for a job; give it more memory,"
                    + " or less of a share, as in PLATEAU_JAVA_OPTS=-XX:MaxRAMPercentage=40");
        }
        return (int) each;
    }
}
