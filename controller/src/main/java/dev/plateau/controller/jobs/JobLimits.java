package dev.plateau.controller.jobs;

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
    private static final int LEAST_HEAP_MEGABYTES = 64;

    public static JobLimits read(Config config) {
        return config.section("planning", JobLimits.class, limits -> limits);
    }

    /** By default the jobs share half of what the controller's heap leaves, so that a container's limit holds all. */
    int heapMegabytesEach() {
        if (heapMegabytes != null) {
            return heapMegabytes;
        }
        long spareBytes =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize()
                        - Runtime.getRuntime().maxMemory();
        return (int) Math.max(LEAST_HEAP_MEGABYTES, (spareBytes >> 20) / 2 / Math.max(1, jobs));
    }
}
