package dev.plateau.controller.config;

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

    /** The defaults, which suit a live network. */
    static final Policy LIVE = new Policy(
            new Goal(Objective.LEAST_CHANGE, 0, 0.7, 0.1),
            new Limits(2, 6, -115, 0.1, 0, 3, 8, OFF, List.of(), Duration.ofHours(1)),
            new Data(3, Duration.ofMinutes(5), 0, 0.15),
            new Verify(
                    0.15,
                    0.5,
                    0.05,
                    Map.of("drop_rate", 0.02, "access_success_rate", 0.02, "handover_success_rate", 0.05),
                    50,
                    3,
                    Duration.ofHours(24)),
            new Model(Network.DEFAULT_NOISE_FIGURE_DB, 0, 0, 0));

    static Policy read(Section section, Policy base) {
        section.allow("goal", "limits", "data", "verify", "model");
        return new Policy(
                Goal.read(section.section("goal"), base.goal),
                Limits.read(section.section("limits"), base.limits),
                Data.read(section.section("data"), base.data),
                Verify.read(section.section("verify"), base.verify),
                Model.read(section.section("model"), base.model));
    }

    /** When to act, and towards what. A target or a trigger of 0 is none. */
    public record Goal(Objective objective, double targetPeak, double triggerLoad, double returnMargin) {
        static Goal read(Section section, Goal base) {
            section.allow("objective", "target_peak", "trigger_load", "return_margin");
            Goal goal = new Goal(
                    section.choice("objective", base.objective),
                    section.numberOrOff("target_peak", base.targetPeak, 0, 1, 0),
                    section.numberOrOff("trigger_load", base.triggerLoad, 0, 1, 0),
                    section.number("return_margin", base.returnMargin, 0, 1));
            if (goal.triggerLoad > 0 && goal.returnMargin >= goal.triggerLoad) {
                throw section.error(
                        "return_margin", "must be under trigger_load, or cells would never return to baseline");
            }
            return goal;
        }
    }

    /** How far, how often and when cells may move. */
    public record Limits(
            double maxStepDb,
            double maxFromBaselineDb,
            double minRsrpDbm,
            double deadBandDb,
            int holdDownCycles,
            double maxReversals,
            int reversalLockCycles,
            double maxCellsPerCycle,
            List<ChangeWindow> changeWindows,
            Duration proposalLifetime) {
        static Limits read(Section section, Limits base) {
            section.allow(
                    "max_step_db",
                    "max_from_baseline_db",
                    "min_rsrp_dbm",
                    "dead_band_db",
                    "hold_down_cycles",
                    "max_reversals",
                    "reversal_lock_cycles",
                    "max_cells_per_cycle",
                    "change_windows",
                    "proposal_lifetime");
            Limits limits = new Limits(
                    section.numberOrOff("max_step_db", base.maxStepDb, 0.01, 100, OFF),
                    section.numberOrOff("max_from_baseline_db", base.maxFromBaselineDb, 0, 300, OFF),
                    section.numberOrOff("min_rsrp_dbm", base.minRsrpDbm, -160, -30, -OFF),
                    section.numberOrOff("dead_band_db", base.deadBandDb, 0, 10, 0),
                    section.integer("hold_down_cycles", base.holdDownCycles, 0, 10_000),
                    section.numberOrOff("max_reversals", base.maxReversals, 1, 1000, OFF),
                    section.integer("reversal_lock_cycles", base.reversalLockCycles, 1, 10_000),
                    section.numberOrOff("max_cells_per_cycle", base.maxCellsPerCycle, 1, Network.MAX_CELLS, OFF),
                    section.has("change_windows")
                            ? section.sections("change_windows").stream()
                                    .map(ChangeWindow::read)
                                    .toList()
                            : base.changeWindows,
                    section.duration("proposal_lifetime", base.proposalLifetime));
            if (limits.deadBandDb > limits.maxStepDb) {
                throw section.error("dead_band_db", "must not be above max_step_db, or no cell could ever move");
            }
            return limits;
        }

        /** With no windows, any time will do. */
        public boolean allowsChangesAt(Instant instant) {
            return changeWindows.isEmpty() || changeWindows.stream().anyMatch(window -> window.contains(instant));
        }
    }

    /** How good measurements must be before they are acted on. */
    public record Data(double maxAgePeriods, Duration maxClockSkew, double maxMissingShare, double maxPredictionError) {
        static Data read(Section section, Data base) {
            section.allow("max_age_periods", "max_clock_skew", "max_missing_share", "max_prediction_error");
            return new Data(
                    section.number("max_age_periods", base.maxAgePeriods, 1, 1e6),
                    section.duration("max_clock_skew", base.maxClockSkew),
                    section.number("max_missing_share", base.maxMissingShare, 0, 1),
                    section.numberOrOff("max_prediction_error", base.maxPredictionError, 0, 1, OFF));
        }

        /** The age past which a period of this length is too old to act on. */
        public Duration maxAge(Duration periodLength) {
            return Duration.ofMillis((long) (maxAgePeriods * periodLength.toMillis()));
        }
    }

    /** What counts as harm from a change, and what follows from it or from a failed write. */
    public record Verify(
            double maxLoadRise,
            double maxTrafficLoss,
            double maxCoverageLoss,
            Map<String, Double> maxKpiWorsening,
            int minKpiEvents,
            int writeAttempts,
            Duration quarantine) {
        static Verify read(Section section, Verify base) {
            section.allow(
                    "max_load_rise",
                    "max_traffic_loss",
                    "max_coverage_loss",
                    "kpis",
                    "min_kpi_events",
                    "write_attempts",
                    "quarantine");
            Section kpiSection = section.section("kpis");
            Map<String, Double> kpis = new TreeMap<>(base.maxKpiWorsening);
            for (String name : kpiSection.keys()) {
                kpiSection.requiredText(name, "0.02");
                kpis.put(name, kpiSection.numberOrOff(name, OFF, 0, 1e12, OFF));
            }
            return new Verify(
                    section.numberOrOff("max_load_rise", base.maxLoadRise, 0, 1, OFF),
                    section.numberOrOff("max_traffic_loss", base.maxTrafficLoss, 0, 1, OFF),
                    section.numberOrOff("max_coverage_loss", base.maxCoverageLoss, 0, 1, OFF),
                    Collections.unmodifiableMap(kpis),
                    section.integer("min_kpi_events", base.minKpiEvents, 1, 1_000_000_000),
                    section.integer("write_attempts", base.writeAttempts, 1, 100),
                    section.duration("quarantine", base.quarantine));
        }
    }

    /** Facts about the radio that adapters do not report. Threads of 0 mean one for each processor. */
    public record Model(double noiseFigureDb, double referenceSignalShare, double handoverHysteresisDb, int threads) {
        static Model read(Section section, Model base) {
            section.allow("noise_figure_db", "reference_signal_share", "handover_hysteresis_db", "threads");
            return new Model(
                    section.number("noise_figure_db", base.noiseFigureDb, 0, 50),
                    section.number("reference_signal_share", base.referenceSignalShare, 0, 0.9),
                    section.number("handover_hysteresis_db", base.handoverHysteresisDb, 0, 30),
                    section.integer("threads", base.threads, 0, 1024));
        }

        public int threadsToUse() {
            return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
        }
    }
}
