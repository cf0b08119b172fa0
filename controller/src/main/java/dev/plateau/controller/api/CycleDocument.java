package dev.plateau.controller.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.CycleRecord;
import dev.plateau.controller.domain.Ruling;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link CycleRecord}. */
public record CycleDocument(
        String domain,
        long number,
        Instant recordedAt,
        @Nullable Instant periodStart,
        @Nullable Instant periodEnd,
        Mode mode,
        CycleRecord.Result result,
        String reason,
        @Nullable Double measuredPeak,
        @Nullable Double predictedPeak,
        @Nullable Double baselinePeak,
        String configVersion,
        int cellsChanged,
        long rejectedValues,
        long durationMs,
        List<Ruling> rulings) {
    public static CycleDocument of(CycleRecord cycle) {
        return new CycleDocument(
                cycle.domain(),
                cycle.number(),
                cycle.recordedAt(),
                cycle.periodStart(),
                cycle.periodEnd(),
                cycle.mode(),
                cycle.result(),
                cycle.reason(),
                cycle.measuredPeak(),
                cycle.predictedPeak(),
                cycle.baselinePeak(),
                cycle.configVersion(),
                cycle.changes(),
                cycle.rejectedValues(),
                cycle.durationMs(),
                cycle.rulings());
    }

    /** The name that {@code plateau history} promised for {@link #cellsChanged}. */
    @JsonProperty
    int changes() {
        return cellsChanged;
    }
}
