package dev.plateau.controller.domain;

import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.LeverState;
import dev.plateau.plugin.Measurement;
import dev.plateau.plugin.Place;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One cell in one period.
 *
 * @param index its place in the snapshot and, if it is modelled, in the network
 * @param managed what the store has of it; null for a cell outside the domain
 * @param whyUnusable its {@link #gap}, or empty
 * @param referenceSignalDbm what its RSRP exceeds a path gain by, if it is modelled
 * @param levelsDbm gives {@link #rsrpDbm}, which few cycles need
 * @param borders the cells that this period shows it to border, and the others of its sector
 */
public record ObservedCell(
        int index,
        Listing listing,
        @Nullable ManagedCell managed,
        Set<Mark> marks,
        String whyUnusable,
        Map<String, LeverState> levers,
        double referenceSignalDbm,
        Measurement measurement,
        Supplier<double[]> levelsDbm,
        List<String> borders,
        DomainMemory.Entry remembered)
        implements CellSnapshot {

    /** What the adapter's inventory and read-back say of a cell. */
    public record Listing(
            String name, String carrier, String site, Place place, Reading knob, Optional<String> noKnobReason) {}

    /** What may be true of a cell. */
    public enum Mark {
        OFF_AIR,
        /** The controller has it asleep, or had for a part of the period. That is no outage. */
        ASLEEP,
        MOVES_BORDERS,
        /** The period did not show the settings that it has now. */
        SETTLING,
        /** It is not modelled, although the domain's samples hear it. */
        HEARD,
        /** A controller with a higher epoch has taken it. */
        FENCED,
        READ_ONLY,
        /** A plan has moved one of its levers since its {@link #previous} measurement. */
        UNVERIFIED,
        EXCLUDED,
        YIELDED,
        QUARANTINED
    }

    public boolean is(Mark mark) {
        return marks.contains(mark);
    }

    /** Whether the cell is the domain's, and no person has claimed it. */
    public boolean isOurs() {
        return isMember() && !is(Mark.EXCLUDED) && !is(Mark.YIELDED);
    }

    /** Whether others serve its users. */
    public boolean isDisplaced() {
        return is(Mark.OFF_AIR) || is(Mark.ASLEEP);
    }

    /** An exclusion puts a rollback off, and must not make the loop forget that one is due. */
    public boolean awaitsVerification() {
        return is(Mark.UNVERIFIED) && !is(Mark.YIELDED);
    }

    /** Whether the period has counters for it that a move can be judged by. */
    boolean isShown() {
        return !Double.isNaN(measurement.load())
                || !Double.isNaN(measurement.trafficKbps())
                || !measurement.kpis().isEmpty();
    }

    /** Counters that are exactly those from before a move may be the old ones under a new date, so they clear nothing. */
    boolean isShownAnew() {
        Measurement before = previous();
        return isShown()
                && !(measurement.trafficKbps() > 0
                        && measurement.trafficKbps() == before.trafficKbps()
                        && measurement.load() == before.load()
                        && measurement.kpis().equals(before.kpis()));
    }

    ObservedCell after(Measurement earlier) {
        return new ObservedCell(
                index,
                listing,
                managed,
                marks,
                whyUnusable,
                levers,
                referenceSignalDbm,
                measurement,
                levelsDbm,
                borders,
                new DomainMemory.Entry(earlier, Double.NaN, remembered.borders()));
    }

    ObservedCell withSamples(Network network) {
        Supplier<double[]> levels = () -> {
            DoubleStream.Builder heard = DoubleStream.builder();
            network.forEachSample(
                    index,
                    (demandKbps, cells, gains, count) -> heard.add(referenceSignalDbm + Decibels.fromLinear(gains[0])));
            return heard.build().sorted().toArray();
        };
        return new ObservedCell(
                index,
                listing,
                managed,
                marks,
                whyUnusable,
                levers,
                referenceSignalDbm,
                measurement,
                levels,
                borders,
                remembered);
    }

    /** Whether it lacks data, and that matters to the domain. */
    public boolean isGap() {
        return !whyUnusable.isEmpty() && (isMember() || is(Mark.HEARD));
    }

    /** Whether it lacks data for another reason than that it has just been moved. */
    public boolean isFaulty() {
        return isGap() && !is(Mark.SETTLING);
    }

    @Override
    public String name() {
        return listing.name;
    }

    @Override
    public String carrier() {
        return listing.carrier;
    }

    @Override
    public String site() {
        return listing.site;
    }

    @Override
    public Place place() {
        return listing.place;
    }

    @Override
    public Optional<String> noKnobReason() {
        return listing.noKnobReason;
    }

    @Override
    public double powerDbm() {
        return listing.knob.value();
    }

    @Override
    public double baselineDbm() {
        return lever(Lever.POWER).baseline();
    }

    @Override
    public boolean allows(double someDbm) {
        return listing.knob.allows(someDbm);
    }

    @Override
    public boolean isMember() {
        return managed != null;
    }

    @Override
    public boolean isOffAir() {
        return is(Mark.OFF_AIR);
    }

    @Override
    public boolean movesBorders() {
        return is(Mark.MOVES_BORDERS);
    }

    @Override
    public boolean isHeld() {
        return is(Mark.EXCLUDED) || is(Mark.YIELDED) || is(Mark.QUARANTINED) || is(Mark.READ_ONLY);
    }

    @Override
    public Measurement previous() {
        return remembered.measurement();
    }

    @Override
    public double expectedLoad() {
        return remembered.expectedLoad();
    }

    @Override
    public double[] rsrpDbm() {
        return levelsDbm.get();
    }

    /** A cell that is only waiting for a period at the settings that a plan gave it lacks nothing. */
    @Override
    public Optional<String> gap() {
        return Optional.of(whyUnusable).filter(why -> !why.isEmpty() && !(is(Mark.SETTLING) && awaitsVerification()));
    }
}
