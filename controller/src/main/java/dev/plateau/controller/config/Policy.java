package dev.plateau.controller.config;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.plateau.model.Network;
import dev.plateau.solver.Objective;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a domain aims for, and what it may do to get there; docs/configuration.md explains each value. A limit that is
 * off is infinite. The policy is stored with each cycle for replay, so its components are part of the stored format.
 */
public record Policy(Goal goal, Limits limits, Data data, Verify verify, Model model) {
    private static final double OFF = Double.POSITIVE_INFINITY;

    /** When to act, and towards what. A target or a trigger of 0 is none. */
    public record Goal(
            Objective objective,
            @Range(from = 0, to = 1, off = 0) double targetPeak,
            @Range(from = 0, to = 1, off = 0) double triggerLoad,
            @Range(from = 0, to = 1) double returnMargin) {
        public Goal {
            if (triggerLoad > 0 && returnMargin >= triggerLoad) {
                throw new BadKey(
                        "return_margin", "must be under trigger_load, or cells would never return to baseline");
            }
        }
    }

    /** How far, how often and when cells may move. */
    public record Limits(
            @Range(from = 0.01, to = 100, off = OFF) double maxStepDb,
            @Range(from = 0, to = 300, off = OFF) double maxFromBaselineDb,
            @Range(from = -160, to = -30, off = -OFF) double minRsrpDbm,
            @Range(from = 0, to = 10, off = 0) double deadBandDb,
            @Range(from = 0, to = 10_000) int holdDownCycles,
            @Range(from = 1, to = 1000, off = OFF) double maxReversals,
            @Range(from = 1, to = 10_000) int reversalLockCycles,

            @Range(from = 1, to = Network.MAX_CELLS, off = OFF)
            double maxCellsPerCycle,

            List<ChangeWindow> changeWindows,
            Duration proposalLifetime) {
        public Limits {
            if (deadBandDb > maxStepDb) {
                throw new BadKey("dead_band_db", "must not be above max_step_db, or no cell could ever move");
            }
        }

        /** With no windows, any time will do. */
        public boolean allowsChangesAt(Instant instant) {
            return changeWindows.isEmpty() || changeWindows.stream().anyMatch(window -> window.contains(instant));
        }
    }

    /** How good measurements must be before they are acted on. */
    public record Data(
            @Range(from = 1, to = 1e6) double maxAgePeriods,
            Duration maxClockSkew,
            @Range(from = 0, to = 1) double maxMissingShare,
            @Range(from = 0, to = 1, off = OFF) double maxPredictionError) {
        /** The age past which a period of this length is too old to act on. */
        public Duration maxAge(Duration periodLength) {
            return Duration.ofMillis((long) (maxAgePeriods * periodLength.toMillis()));
        }
    }

    /**
     * What counts as harm from a change, and what follows from it or from a failed write.
     *
     * @param kpis how much each KPI may worsen
     */
    public record Verify(
            @Range(from = 0, to = 1, off = OFF) double maxLoadRise,
            @Range(from = 0, to = 1, off = OFF) double maxTrafficLoss,
            @Range(from = 0, to = 1, off = OFF) double maxCoverageLoss,

            @JsonAlias("maxKpiWorsening") @Range(from = 0, to = 1e12, off = OFF)
            Map<String, Double> kpis,

            @Range(from = 1, to = 1e9) int minKpiEvents,
            @Range(from = 1, to = 100) int writeAttempts,
            Duration quarantine) {
        public Verify {
            kpis.forEach((name, limit) -> BadKey.within("kpis", () -> BadKey.required(limit, name, "0.02")));
            kpis = Collections.unmodifiableMap(new TreeMap<>(kpis));
        }
    }

    /** Facts about the radio that adapters do not report. Threads of 0 mean one for each processor. */
    public record Model(
            @Range(from = 0, to = 50) double noiseFigureDb,
            @Range(from = 0, to = 0.9) double referenceSignalShare,
            @Range(from = 0, to = 30) double handoverHysteresisDb,
            @Range(from = 0, to = 1024) int threads) {
        public int threadsToUse() {
            return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
        }
    }
}
