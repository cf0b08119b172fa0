package dev.plateau.controller.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobLimitsTest {
    private static JobLimits of(int jobs) {
        return new JobLimits(jobs, 4, 20, 512, null, 1, Duration.ofMinutes(30));
    }

    /** A controller was measured at 176 MB over its heap, and a job at 79 MB. */
    @ParameterizedTest
    @CsvSource({"2048, 1", "2048, 2", "3072, 1", "3072, 4", "16384, 8"})
    void everyProcessAtItsFullHeapFitsInTheMemory(int memoryMegabytes, int jobs) {
        int controllerHeap = memoryMegabytes * 3 / 4;

        int each = of(jobs).heapMegabytesEach(memoryMegabytes, controllerHeap);

        assertThat(controllerHeap + 176 + jobs * (each + 79)).isLessThan(memoryMegabytes);
    }

    @Test
    void aJobThatCouldGetTheControllerKilledIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> of(1).heapMegabytesEach(1024, 768))
                .withMessageContaining("MaxRAMPercentage");
    }
}
