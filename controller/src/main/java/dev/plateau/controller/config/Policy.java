package dev.plateau.controller.config;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.plateau.config.BadKey;
import dev.plateau.config.Range;
import dev.plateau.config.Suggestions;
import dev.plateau.model.Network;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a domain aims for, and what it may do to get there; docs/configuration.md explains each value. A limit that is
 * off is infinite. The policy is stored with each cycle for replay, so its components are part of the stored format.
 */
public record Policy(
        Goal goal,
        Limits limits,
        Data data,
        Verify verify,
        Model model,
        Outlook outlook,
        OnOffDays onOffDays,
        Map<String, Map<String, List<String>>> plugins) {
    private static final double OFF = Double.POSITIVE_INFINITY;

    /** The first release stored no outlook, days or plug-ins. A plug-in that is named with nothing after it has no options. */
    public Policy {
        outlook = Objects.requireNonNullElse(outlook, Outlook.NONE);
        onOffDays = Objects.requireNonNullElse(onOffDays, OnOffDays.NONE);
        Map<String, Map<String, List<String>>> named =
                new LinkedHashMap<>(Objects.requireNonNullElse(plugins, Map.of()));
        named.replaceAll((name, options) -> Objects.requireNonNullElse(options, Map.of()));
        plugins = Collections.unmodifiableMap(named);
        List<String> objectives =
                Stream.concat(Goal.OWN.stream(), named.keySet().stream()).toList();
        if (!objectives.contains(goal.objective())) {
            throw new BadKey(
                    "goal.objective",
                    "\"" + goal.objective() + "\" is not known, nor named under policy.plugins; "
                            + Suggestions.advice(goal.objective(), objectives));
        }
    }

    /** When to act, and towards what: one of {@link #OWN}, or a plug-in's cost. A target or a trigger of 0 is none. */
    public record Goal(
            String objective,
            @Range(from = 0, to = 1, off = 0) double targetPeak,
            @Range(from = 0, to = 1, off = 0) double triggerLoad,
            @Range(from = 0, to = 1) double returnMargin) {
        public static final List<String> OWN = List.of("least-change", "peak", "throughput", "overload");

        public Goal {
            objective = objective.toLowerCase(Locale.ROOT).replace('_', '-');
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
            @Range(from = 0, to = 12, off = 0) double maxOffsetDb,
            @Range(from = -160, to = -30, off = -OFF) double minRsrpDbm,
            @Range(from = -50, to = 50, off = -OFF) Double minSinrDb,
            @Range(from = 0, to = 10) double maxEdgeLossDb,
            @Range(from = 0, to = 10, off = 0) double deadBandDb,
            @Range(from = 0, to = 10_000) int holdDownCycles,
            @Range(from = 1, to = 1000, off = OFF) double maxReversals,
            @Range(from = 1, to = 10_000) int reversalLockCycles,

            @Range(from = 1, to = Network.MAX_CELLS, off = OFF)
            double maxCellsPerCycle,

            List<ChangeWindow> changeWindows,
            Duration proposalLifetime) {
        public Limits {
            // The first release stored no edge budget.
            minSinrDb = Objects.requireNonNullElse(minSinrDb, -OFF);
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
        /** The contract's own names. They are checked by default, so an adapter that lacks one is no mistake. */
        public static final Set<String> USUAL_KPIS =
                Set.of("drop_rate", "access_success_rate", "handover_success_rate", "ping_pong_rate");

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
