package dev.plateau.controller.domain;

import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.Measurement;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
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
 * @param knob which powers can be set
 * @param levelsDbm gives {@link #rsrpDbm}, which few cycles need
 * @param borders the cells that this period shows it to border
 */
public record ObservedCell(
        int index,
        String name,
        @Nullable ManagedCell managed,
        Set<Mark> marks,
        String whyUnusable,
        double powerDbm,
        double baselineDbm,
        int offsetDb,
        double referenceSignalDbm,
        DoublePredicate knob,
        Optional<String> noKnobReason,
        long cyclesSinceMove,
        Measurement measurement,
        Supplier<double[]> levelsDbm,
        List<String> borders,
        DomainMemory.Entry remembered)
        implements CellSnapshot {
    /** What may be true of a cell. */
    public enum Mark {
        OFF_AIR,
        MOVES_BORDERS,
        /** The period did not show the power that it has now. */
        SETTLING,
        /** It is not modelled, although the domain's samples hear it. */
        HEARD,
        /** A controller with a higher epoch has taken it. */
        FENCED,
        READ_ONLY,
        WRITING,
        /** Its offset was last changed by a plan. */
        OFFSET_PLANNED,
        EXCLUDED,
        YIELDED,
        QUARANTINED
    }

    public boolean is(Mark mark) {
        return marks.contains(mark);
    }

    /** Whether the cell is the domain's, no person has claimed it, and no write to it is open. */
    public boolean isOurs() {
        return isMember() && !is(Mark.EXCLUDED) && !is(Mark.YIELDED) && !is(Mark.WRITING);
    }

    /** Whether a plan has changed its power or offset since its {@link #previous} measurement. */
    public boolean awaitsVerification() {
        // An exclusion puts a rollback off, and must not make the loop forget that one is due.
        return isMember() && !is(Mark.YIELDED) && !is(Mark.WRITING) && (powerWasPlanned() || offsetWasPlanned());
    }

    boolean offsetAwaitsVerification() {
        return awaitsVerification() && offsetWasPlanned();
    }

    /** Whether the period has counters for it that a move can be judged by. */
    boolean isShown() {
        return !Double.isNaN(measurement.load())
                || !Double.isNaN(measurement.trafficKbps())
                || !measurement.kpis().isEmpty();
    }

    /** The change that takes back what a plan did. If the knob has changed since, it may only take the baseline. */
    public PowerChange undo() {
        double beforeDbm = allows(previous().powerDbm()) ? previous().powerDbm() : baselineDbm;
        return changeTo(powerWasPlanned() ? beforeDbm : powerDbm, offsetWasPlanned() ? previousOffsetDb() : offsetDb);
    }

    public PowerChange changeTo(double newDbm, int newOffsetDb) {
        return new PowerChange(name, powerDbm, newDbm, offsetDb, newOffsetDb);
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
                name,
                managed,
                marks,
                whyUnusable,
                powerDbm,
                baselineDbm,
                offsetDb,
                referenceSignalDbm,
                knob,
                noKnobReason,
                cyclesSinceMove,
                measurement,
                levels,
                borders,
                remembered);
    }

    private boolean powerWasPlanned() {
        return managed != null
                && managed.lastMove().purpose() == Purpose.PLAN
                && Math.abs(powerDbm - previous().powerDbm()) > managed.toleranceDb();
    }

    private boolean offsetWasPlanned() {
        return is(Mark.OFFSET_PLANNED) && offsetDb != previousOffsetDb();
    }

    @Override
    public int previousOffsetDb() {
        return remembered.offsetDb();
    }

    /** Whether it lacks data, and that matters to the domain. */
    public boolean isGap() {
        return !whyUnusable.isEmpty() && (isMember() || is(Mark.HEARD));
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
    public boolean allows(double someDbm) {
        return knob.test(someDbm);
    }

    /** A cell that is only waiting for a period at the power that a plan gave it lacks nothing. */
    @Override
    public Optional<String> gap() {
        return Optional.of(whyUnusable).filter(why -> !why.isEmpty() && !(is(Mark.SETTLING) && awaitsVerification()));
    }

    @Override
    public boolean isHeld() {
        return is(Mark.EXCLUDED) || is(Mark.YIELDED) || is(Mark.QUARANTINED) || is(Mark.READ_ONLY);
    }

    @Override
    public int reversals() {
        return managed == null ? 0 : managed.lastMove().reversals();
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
}
