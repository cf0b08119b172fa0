package dev.plateau.controller.config;

import dev.plateau.config.BadKey;
import dev.plateau.config.Range;
import dev.plateau.config.Suggestions;
import dev.plateau.model.Network;
import dev.plateau.model.lever.Lever;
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
import org.jspecify.annotations.Nullable;

/**
 * What a domain aims for, and what it may do to get there; docs/configuration.md explains each value. A limit that is
 * off is infinite. The policy is stored with each cycle for replay, so its components are part of the stored format.
 */
public record Policy(
        Goal goal,
        List<String> levers,
        Limits limits,
        Data data,
        Verify verify,
        Model model,
        Outlook outlook,
        OnOffDays onOffDays,
        Map<String, Map<String, List<String>>> plugins) {
    private static final double OFF = Double.POSITIVE_INFINITY;

    /** For a policy that lists the offset lever and sets no limit on it, as in {@code solve}. */
    public static final double USUAL_OFFSET_DB = 3;

    /** Its name under {@code levers}. It has no step and no range, so it takes no limits of a lever. */
    public static final String SLEEP = "sleep";

    /** A threshold takes nobody's signal away, so it may go further than a power. */
    private static final LeverLimits THRESHOLD = new LeverLimits(2.0, 10.0, null);

    /** A tilt rests on guessed positions, wears a motor, and takes a day to judge. */
    private static final LeverLimits TILT = new LeverLimits(1.0, 3.0, Duration.ofDays(1));

    /** A plug-in that is named with nothing after it has no options. */
    public Policy {

        Map<String, Map<String, List<String>>> named = new LinkedHashMap<>(plugins);
        named.replaceAll((name, options) -> Objects.requireNonNullElse(options, Map.of()));
        plugins = Collections.unmodifiableMap(named);
        List<String> known = Stream.concat(Lever.OF_PLANS.stream().map(Lever::id), named.keySet().stream())
                .toList();
        List<String> movable = Stream.concat(known.stream(), Stream.of(SLEEP)).toList();
        levers.forEach(lever -> requireKnown("levers", lever, movable));
        if (levers.contains(SLEEP) && !named.containsKey(SLEEP) && !outlook.enabled()) {
            throw new BadKey("levers", "sleep follows the forecast, so it needs outlook.enabled");
        }
        limits.levers().keySet().forEach(lever -> requireKnown("limits.levers", lever, known));
        requireKnown(
                "goal.objective",
                goal.objective(),
                Stream.concat(Goal.OWN.stream(), named.keySet().stream()).toList());
    }

    /** Whether radios may be put to sleep. */
    public boolean allowsSleep() {
        return levers.contains(SLEEP) && !plugins.containsKey(SLEEP);
    }

    /** How far a lever may go. One that may not move has no room away from its baseline. */
    public Reach reachOf(String lever) {
        Reach usual = new Reach(
                limits.maxStepDb,
                "limits.max_step_db",
                limits.maxFromBaselineDb,
                "limits.max_from_baseline_db",
                0,
                Duration.ZERO);
        boolean allowed = levers.isEmpty() ? plugins.containsKey(lever) : levers.contains(lever);
        if (lever.equals(Lever.POWER.id())) {
            usual = new Reach(
                    usual.step,
                    usual.stepKey,
                    usual.fromBaseline,
                    usual.fromBaselineKey,
                    limits.deadBandDb,
                    usual.rest);
            allowed |= levers.isEmpty();
        } else if (lever.equals(Lever.OFFSET.id())) {
            boolean limited = limits.maxOffsetDb > 0;
            usual = new Reach(
                    Math.max(1, usual.step),
                    usual.stepKey,
                    limited ? Math.floor(limits.maxOffsetDb) : USUAL_OFFSET_DB,
                    "limits.max_offset_db",
                    0,
                    usual.rest);
            allowed |= levers.isEmpty() && limited;
        } else if (!plugins.containsKey(lever)) {
            usual = usual.with(lever, lever.equals(Lever.TILT.id()) ? TILT : THRESHOLD);
        }
        Reach reach = usual.with(lever, limits.levers.getOrDefault(lever, new LeverLimits(null, null, null)));
        return allowed ? reach : new Reach(reach.step, reach.stepKey, 0, "levers", reach.deadBand, reach.rest);
    }

    private static void requireKnown(String key, String name, List<String> known) {
        if (!known.contains(name)) {
            throw new BadKey(
                    key,
                    "\"" + name + "\" is not known, nor named under policy.plugins; "
                            + Suggestions.advice(name, known));
        }
    }

    /** A lever's limits in its own unit, with the keys that set them, and the least time between its moves. */
    public record Reach(
            double step, String stepKey, double fromBaseline, String fromBaselineKey, double deadBand, Duration rest) {
        private Reach with(String lever, LeverLimits own) {
            String key = "limits.levers." + lever;
            return new Reach(
                    Objects.requireNonNullElse(own.maxStep(), step),
                    own.maxStep() == null ? stepKey : key,
                    Objects.requireNonNullElse(own.maxFromBaseline(), fromBaseline),
                    own.maxFromBaseline() == null ? fromBaselineKey : key,
                    Math.min(deadBand, Objects.requireNonNullElse(own.maxStep(), step)),
                    Objects.requireNonNullElse(own.minInterval(), rest));
        }
    }

    /** One lever's own limits, in its unit, in place of the general ones. */
    public record LeverLimits(
            @Range(from = 0.01, to = 1e6, off = OFF) @Nullable
            Double maxStep,

            @Range(from = 0, to = 1e6, off = OFF) @Nullable Double maxFromBaseline,
            @Nullable Duration minInterval) {}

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
            @Range(from = -50, to = 50, off = -OFF) double minSinrDb,
            @Range(from = 0, to = 10) double maxEdgeLossDb,
            @Range(from = 0, to = 10, off = 0) double deadBandDb,
            @Range(from = 0, to = 10_000) int holdDownCycles,
            @Range(from = 1, to = 1000, off = OFF) double maxReversals,
            @Range(from = 1, to = 10_000) int reversalLockCycles,

            @Range(from = 1, to = Network.MAX_CELLS, off = OFF)
            double maxCellsPerCycle,

            List<ChangeWindow> changeWindows,
            Duration proposalLifetime,
            @Range(from = 0, to = 0.7) double maxSleepLoad,
            Map<String, LeverLimits> levers) {
        public Limits {
            levers = Collections.unmodifiableMap(new TreeMap<>(levers));
            levers.forEach((lever, own) -> BadKey.within("levers", () -> BadKey.required(own, lever, "{max_step: 1}")));
            // A step that is smaller than the usual dead band must not leave every cell stuck.
            deadBandDb = Math.min(deadBandDb, maxStepDb);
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

            @Range(from = 0, to = 1e12, off = OFF) Map<String, Double> kpis,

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
