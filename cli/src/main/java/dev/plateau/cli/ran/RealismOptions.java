package dev.plateau.cli.ran;

import dev.plateau.cli.CommandException;
import dev.plateau.sim.Realism;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that make a simulated network less like the model: a mixin for every command that runs one. */
public final class RealismOptions {
    @Option(
            names = "--realistic",
            description = "Turn on the realism of an ordinary day. Other flags then adjust single kinds.")
    private boolean realistic;

    @Option(names = "--neighbours", paramLabel = "N", description = "Reports name only the N strongest neighbours.")
    private @Nullable Integer neighbours;

    @Option(
            names = "--sample-share",
            paramLabel = "X",
            description = "The share of users who report, above 0 and up to 1.")
    private @Nullable Double sampleShare;

    @Option(
            names = "--rsrp-noise-db",
            paramLabel = "X",
            description = "The standard deviation of the error in each RSRP.")
    private @Nullable Double rsrpNoiseDb;

    @Option(names = "--rsrp-step-db", paramLabel = "X", description = "Round RSRP to multiples of X.")
    private @Nullable Double rsrpStepDb;

    @Option(names = "--load-noise", paramLabel = "X", description = "The standard deviation of the error in each load.")
    private @Nullable Double loadNoise;

    @Option(names = "--saturation", negatable = true, description = "An overloaded cell carries only what fits.")
    private @Nullable Boolean saturation;

    @Option(
            names = "--link-efficiency",
            paramLabel = "X",
            description = "The share of Shannon's rate that a link reaches.")
    private @Nullable Double linkEfficiency;

    @Option(names = "--top-bits-per-hz", paramLabel = "X", description = "The rate that no link exceeds.")
    private @Nullable Double topBitsPerHz;

    @Option(
            names = "--min-level-dbm",
            paramLabel = "X",
            description = "Users whose data arrives weaker than X lose service.")
    private @Nullable Double minLevelDbm;

    @Option(
            names = "--setpoint-delay",
            paramLabel = "TIME",
            converter = DurationConverter.class,
            description = "How long a setpoint is pending, such as 30s or 5m.")
    private @Nullable Duration setpointDelay;

    @Option(names = "--daily-traffic", negatable = true, description = "Demand follows the day, peaking at 20:00 UTC.")
    private @Nullable Boolean dailyTraffic;

    @Option(
            names = "--weekly-traffic",
            negatable = true,
            description = "Each cell has its own busy hour, weekend and variation.")
    private @Nullable Boolean weeklyTraffic;

    @Option(
            names = "--hysteresis-db",
            paramLabel = "X",
            description = "How much stronger a neighbour must be to take a user.")
    private @Nullable Double hysteresisDb;

    @Option(names = "--moving-hotspots", negatable = true, description = "Crowds drift from cell to cell.")
    private @Nullable Boolean movingHotspots;

    @Option(
            names = "--refill-share",
            paramLabel = "X",
            description = "The share of traffic that refills freed capacity.")
    private @Nullable Double refillShare;

    @Option(
            names = "--outages-per-cell-day",
            paramLabel = "X",
            description = "How often a cell fails, for an hour each time.")
    private @Nullable Double outagesPerCellDay;

    @Option(names = "--knob", paramLabel = "KIND", description = "data-only (the default), or moves-borders.")
    private String knob = "data-only";

    public RealismOptions() {}

    /** The flags' values, over an exact network or, with {@code --realistic}, a realistic one. */
    public Realism realism() {
        return realism(Realism.exact());
    }

    /** The flags' values, over a command's own defaults unless {@code --realistic} is given. */
    public Realism realism(Realism.Builder defaults) {
        return withFlags(realistic ? Realism.realistic() : defaults);
    }

    /** As {@link #realism()}, with a command's own changes to the network that the flags start from. */
    public Realism realism(UnaryOperator<Realism.Builder> change) {
        return withFlags(change.apply(realistic ? Realism.realistic() : Realism.exact()));
    }

    private Realism withFlags(Realism.Builder realism) {
        set("--neighbours", neighbours, realism::neighbours);
        set("--sample-share", sampleShare, realism::sampleShare);
        set("--rsrp-noise-db", rsrpNoiseDb, realism::rsrpNoiseDb);
        set("--rsrp-step-db", rsrpStepDb, realism::rsrpStepDb);
        set("--load-noise", loadNoise, realism::loadNoise);
        set("--saturation", saturation, realism::saturation);
        set("--link-efficiency", linkEfficiency, realism::linkEfficiency);
        set("--top-bits-per-hz", topBitsPerHz, realism::topBitsPerHz);
        set("--min-level-dbm", minLevelDbm, realism::minLevelDbm);
        set("--setpoint-delay", setpointDelay, realism::setpointDelay);
        set("--daily-traffic", dailyTraffic, realism::dailyTraffic);
        set("--weekly-traffic", weeklyTraffic, realism::weeklyTraffic);
        set("--hysteresis-db", hysteresisDb, realism::hysteresisDb);
        set("--moving-hotspots", movingHotspots, realism::movingHotspots);
        set("--refill-share", refillShare, realism::refillShare);
        set("--outages-per-cell-day", outagesPerCellDay, realism::outagesPerCellDay);
        return realism.knobMovesBorders(knobMovesBorders()).build();
    }

    private boolean knobMovesBorders() {
        boolean movesBorders = knob.equalsIgnoreCase("moves-borders");
        if (!movesBorders && !knob.equalsIgnoreCase("data-only")) {
            throw new CommandException("--knob " + knob + ": choose data-only or moves-borders");
        }
        return movesBorders;
    }

    private static <T> void set(String flag, @Nullable T value, Function<T, Realism.Builder> setter) {
        if (value == null) {
            return;
        }
        try {
            setter.apply(value).build();
        } catch (IllegalArgumentException e) {
            throw new CommandException(flag + " " + value + ": " + e.getMessage());
        }
    }
}
