package dev.plateau.plugin.testing;

import dev.plateau.model.lever.Lever;
import dev.plateau.plugin.CellSnapshot;
import dev.plateau.plugin.LeverState;
import dev.plateau.plugin.Measurement;
import dev.plateau.plugin.Place;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** A cell that a test describes. It starts as a member on air, at its baseline of 46 dBm and half loaded. */
public final class FakeCell implements CellSnapshot {
    private final String name;
    private boolean member = true;
    private boolean offAir;
    private boolean movesBorders;
    private boolean held;
    private double powerDbm = 46;
    private double baselineDbm = 46;
    private double expectedLoad = 0.5;
    private long cyclesSinceMove = Long.MAX_VALUE;
    private int reversals;
    private String carrier = "";
    private String site = "";
    private Place place = Place.UNKNOWN;
    private final Map<String, LeverState> otherLevers = new HashMap<>();
    private double[] rsrpDbm = {};
    private Measurement measurement = measured(46, 0.5, 10_000);
    private Measurement previous = measurement;

    public FakeCell(String name) {
        this.name = name;
    }

    /** A measurement of these counters alone. */
    public static Measurement measured(double powerDbm, double load, double trafficKbps) {
        return new Measurement(powerDbm, load, trafficKbps, Double.NaN, 0, 0, Double.NaN, Map.of());
    }

    public FakeCell outsider() {
        member = false;
        baselineDbm = Double.NaN;
        return this;
    }

    public FakeCell offAir() {
        offAir = true;
        return measuring(Measurement.UNKNOWN);
    }

    public FakeCell held() {
        held = true;
        return this;
    }

    /** Gives it a knob that moves borders, and samples at these levels. */
    public FakeCell serving(double... levelsDbm) {
        movesBorders = true;
        rsrpDbm = Arrays.stream(levelsDbm).sorted().toArray();
        return this;
    }

    /** Says that the last cycle moved it to this power, and predicted this load. */
    public FakeCell movedTo(double newDbm, double predictedLoad) {
        powerDbm = newDbm;
        expectedLoad = predictedLoad;
        cyclesSinceMove = 1;
        return measuring(measured(newDbm, predictedLoad, measurement.trafficKbps()));
    }

    /** Says that the last cycle moved a lever other than power from its baseline to this value. */
    public FakeCell shifted(Lever lever, double baseline, double value) {
        otherLevers.put(
                lever.id(),
                new LeverState(value, baseline, baseline, lever.effect().pullDb() != 0, 1, 0));
        return this;
    }

    public FakeCell at(String newCarrier, String newSite, Place newPlace) {
        carrier = newCarrier;
        site = newSite;
        place = newPlace;
        return this;
    }

    public FakeCell reversed(int times) {
        reversals = times;
        return this;
    }

    /** With no load in it, the cell has a gap. */
    public FakeCell measuring(Measurement now) {
        measurement = now;
        return this;
    }

    public FakeCell after(Measurement before) {
        previous = before;
        return this;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isMember() {
        return member;
    }

    @Override
    public boolean isOffAir() {
        return offAir;
    }

    @Override
    public boolean movesBorders() {
        return movesBorders;
    }

    @Override
    public double powerDbm() {
        return powerDbm;
    }

    @Override
    public double baselineDbm() {
        return baselineDbm;
    }

    @Override
    public boolean allows(double someDbm) {
        return someDbm <= baselineDbm;
    }

    @Override
    public Optional<String> gap() {
        return Optional.of("its load is missing").filter(why -> !offAir && Double.isNaN(measurement.load()));
    }

    @Override
    public Optional<String> noKnobReason() {
        return Optional.empty();
    }

    @Override
    public String carrier() {
        return carrier;
    }

    @Override
    public String site() {
        return site;
    }

    @Override
    public Place place() {
        return place;
    }

    @Override
    public Map<String, LeverState> levers() {
        Map<String, LeverState> levers = new HashMap<>(otherLevers);
        levers.put(
                Lever.POWER.id(),
                new LeverState(powerDbm, baselineDbm, previous.powerDbm(), movesBorders, cyclesSinceMove, reversals));
        return member ? levers : Map.of();
    }

    @Override
    public boolean isHeld() {
        return held;
    }

    @Override
    public Measurement measurement() {
        return measurement;
    }

    @Override
    public Measurement previous() {
        return previous;
    }

    @Override
    public double expectedLoad() {
        return expectedLoad;
    }

    @Override
    public double[] rsrpDbm() {
        return rsrpDbm.clone();
    }
}
