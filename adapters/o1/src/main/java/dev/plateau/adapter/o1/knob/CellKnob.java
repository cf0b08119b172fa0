package dev.plateau.adapter.o1.knob;

import dev.plateau.adapter.o1.output.AttributeValue;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.proto.Powers;
import dev.plateau.ran.v1.AllowedValues;
import dev.plateau.ran.v1.Knob;
import dev.plateau.ran.v1.KnobEffect;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One cell's knob: the powers that it allows, and the value of the parameter for each. */
public final class CellKnob implements Scale {
    /** A list's power is rounded, as 45.8 dBm is for 15 dBm an element, and must not rule out the value in force. */
    private static final double LISTING_SLACK_DB = 0.1;

    /** Unless the list sets a floor, a linear knob stays above this many steps, where rounding is under 0.05 dB. */
    private static final int FEWEST_LINEAR_STEPS = 50;

    /** A linear knob with no more steps than this, as in whole watts, lists its values, so that no plan is rounded. */
    private static final int MOST_LISTED_STEPS = 500;

    private static final double MILLIWATTS_PER_WATT = 1000;

    private final KnobType type;
    private final Cell cell;

    /** The cell's power when the parameter is at 0 dB or dBm, or at 1 mW or W. */
    private final double originDbm;

    /** What all antenna ports together add to the power of one. */
    private final double portsDb;

    /** LTE's reference signal is set for each antenna port, and each port also sends data. */
    public CellKnob(KnobType type, Cell cell) {
        this.portsDb = type.unit() == KnobType.Unit.DBM_PER_ELEMENT ? Decibels.fromLinear(cell.antennaPorts()) : 0;
        this.type = type;
        this.cell = cell;
        this.originDbm = switch (type.unit()) {
            case MILLIWATTS, DBM -> 0;
            case WATTS -> Decibels.fromLinear(MILLIWATTS_PER_WATT);
            case DBM_PER_ELEMENT -> portsDb + cell.dataOffsetDb() - Decibels.referenceSignalDbm(0, cell.prbs());
            case DB -> cell.powerDbm() - cell.dataOffsetDb();
        };
    }

    /** Empty for a value that is no power, such as 0 mW or an unknown word. */
    public OptionalDouble powerDbm(AttributeValue value) {
        double amount = !type.values().isEmpty()
                ? type.values().getOrDefault(value, Double.NaN)
                : value.number()
                        .map(count -> count.doubleValue() * type.scale())
                        .orElse(Double.NaN);
        double dbm = dbmOf(amount);
        return Math.abs(dbm) <= Cell.POWER_REACH_DBM ? OptionalDouble.of(dbm) : OptionalDouble.empty();
    }

    @Override
    public OptionalDouble amount(AttributeValue value) {
        return powerDbm(value);
    }

    @Override
    public AllowedValues allowed() {
        return Powers.allowedBy(describe().orElse(Knob.getDefaultInstance()));
    }

    public boolean isPerPort() {
        return type.unit() == KnobType.Unit.DBM_PER_ELEMENT;
    }

    @Override
    public AttributeValue valueOf(double powerDbm) {
        return type.values().entrySet().stream()
                .min(Comparator.comparingDouble(entry -> Math.abs(dbmOf(entry.getValue()) - powerDbm)))
                .map(Map.Entry::getKey)
                .orElseGet(() -> new AttributeValue(BigDecimal.valueOf(type.step())
                        .multiply(BigDecimal.valueOf(Math.round(stepsAt(powerDbm))))
                        .toPlainString()));
    }

    /** The power of one resource element of the signal that RSRP measures, while the cell is at this power. */
    public double referenceSignalDbm(double powerDbm) {
        double followedDbm = type.movesBorders() ? powerDbm : cell.powerDbm();
        return Decibels.referenceSignalDbm(followedDbm - portsDb - cell.dataOffsetDb(), cell.prbs());
    }

    /** What both the parameter and the cell list allow; empty if that is nothing. */
    public Optional<Knob> describe() {
        Knob.Builder knob = Knob.newBuilder()
                .setEffect(
                        type.movesBorders() ? KnobEffect.KNOB_EFFECT_MOVES_BORDERS : KnobEffect.KNOB_EFFECT_DATA_ONLY);
        if (!type.values().isEmpty() || !cell.allowedPowersDbm().isEmpty()) {
            return asList(knob, listedValues());
        }
        double top = Math.min(Math.floor(type.max() / type.step()), topSteps());
        if (type.isLinear() && top <= MOST_LISTED_STEPS) {
            return asList(knob, coarseValues((int) top));
        }
        double bottom = Math.max(Math.ceil(type.min() / type.step()), bottomSteps());
        if (bottom > top) {
            return Optional.empty();
        }
        knob.setMaxPowerDbm(dbmAtSteps(top));
        if (Double.isFinite(bottom)) {
            knob.setMinPowerDbm(dbmAtSteps(bottom));
        }
        if (type.isLinear()) {
            knob.setStepDb(cell.stepDb()).setToleranceDb(Decibels.fromLinear(1 + 0.5 / bottom));
        } else {
            double stepDb = type.step() * type.scale();
            knob.setStepDb(stepDb * Math.max(1, Math.ceil(cell.stepDb() / stepDb - 1e-9)));
        }
        return Optional.of(knob.build());
    }

    private double topSteps() {
        double nearest = Math.rint(stepsAt(cell.maxPowerDbm()));
        return dbmAtSteps(nearest) <= cell.maxPowerDbm() + LISTING_SLACK_DB ? nearest : nearest - 1;
    }

    private double bottomSteps() {
        if (cell.minPowerDbm() == Double.NEGATIVE_INFINITY) {
            return type.isLinear() ? FEWEST_LINEAR_STEPS : Double.NEGATIVE_INFINITY;
        }
        double nearest = Math.rint(stepsAt(cell.minPowerDbm()));
        return dbmAtSteps(nearest) >= cell.minPowerDbm() - LISTING_SLACK_DB ? nearest : nearest + 1;
    }

    /** Every step; or, where the list has a step of its own, the nearest to each of those from the cell's power. */
    private Stream<AttributeValue> coarseValues(int top) {
        return IntStream.rangeClosed(1, top)
                .mapToDouble(this::dbmAtSteps)
                .map(dbm -> cell.stepDb() > 0 ? dbm - Math.IEEEremainder(dbm - cell.powerDbm(), cell.stepDb()) : dbm)
                .mapToObj(this::valueOf);
    }

    private Stream<AttributeValue> listedValues() {
        return cell.allowedPowersDbm().isEmpty()
                ? type.values().keySet().stream()
                : cell.allowedPowersDbm().stream()
                        .filter(dbm -> Math.abs(powerDbm(valueOf(dbm)).orElse(Double.NaN) - dbm) <= LISTING_SLACK_DB)
                        .map(this::valueOf);
    }

    private Optional<Knob> asList(Knob.Builder knob, Stream<AttributeValue> values) {
        List<Double> allowedDbm = values.filter(this::isWithinRange)
                .flatMapToDouble(value -> powerDbm(value).stream())
                .filter(dbm ->
                        dbm >= cell.minPowerDbm() - LISTING_SLACK_DB && dbm <= cell.maxPowerDbm() + LISTING_SLACK_DB)
                .distinct()
                .sorted()
                .boxed()
                .toList();
        return allowedDbm.isEmpty()
                ? Optional.empty()
                : Optional.of(knob.addAllAllowedPowersDbm(allowedDbm)
                        .setMinPowerDbm(allowedDbm.get(0))
                        .setMaxPowerDbm(allowedDbm.get(allowedDbm.size() - 1))
                        .build());
    }

    private boolean isWithinRange(AttributeValue value) {
        return value.number()
                .map(count -> count.doubleValue() >= type.min() && count.doubleValue() <= type.max())
                .orElse(true);
    }

    private double stepsAt(double powerDbm) {
        double amount = type.isLinear() ? Decibels.toLinear(powerDbm - originDbm) : powerDbm - originDbm;
        return amount / type.scale() / type.step();
    }

    private double dbmAtSteps(double steps) {
        return dbmOf(steps * type.step() * type.scale());
    }

    private double dbmOf(double amount) {
        return originDbm + (type.isLinear() ? Decibels.fromLinear(amount) : amount);
    }
}
