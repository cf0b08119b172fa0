package dev.plateau.adapter.o1.knob;

import dev.plateau.adapter.o1.output.AttributeValue;
import dev.plateau.proto.Values;
import dev.plateau.ran.v1.AllowedValues;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A parameter that counts from {@code min} to {@code max} in steps, each count being {@code scale} units.
 *
 * @param zero the amount at a count of 0
 * @param noValue the count by which the equipment says that it has none
 */
public record CountedValues(double scale, double zero, double min, double max, double step, Optional<Double> noValue)
        implements Scale {
    @Override
    public OptionalDouble amount(AttributeValue value) {
        return value.number().stream()
                .mapToDouble(BigDecimal::doubleValue)
                .filter(count -> !noValue.equals(Optional.of(count)))
                .map(count -> units(count, zero))
                .findFirst();
    }

    @Override
    public AttributeValue valueOf(double amount) {
        BigDecimal stepsDown = BigDecimal.valueOf(Math.round((max - (amount - zero) / scale) / step));
        return new AttributeValue(BigDecimal.valueOf(max)
                .subtract(BigDecimal.valueOf(step).multiply(stepsDown))
                .toPlainString());
    }

    @Override
    public AllowedValues allowed() {
        return AllowedValues.newBuilder()
                .setMin(units(min, zero))
                .setMax(units(max, zero))
                .setStep(units(step, 0))
                .build();
    }

    /** Only the steps that lie between these amounts. Its minimum is above its maximum if there are none. */
    public CountedValues within(double lowest, double highest) {
        double stepsDown = Math.max(0, Math.ceil((max - (highest - zero) / scale) / step - Values.TOLERANCE));
        double stepsUp = Math.max(0, Math.ceil(((lowest - zero) / scale - min) / step - Values.TOLERANCE));
        return new CountedValues(scale, zero, min + step * stepsUp, max - step * stepsDown, step, noValue);
    }

    /** In decimals, so that 3 tenths are 0.3. */
    private double units(double counts, double from) {
        return BigDecimal.valueOf(counts)
                .multiply(BigDecimal.valueOf(scale))
                .add(BigDecimal.valueOf(from))
                .doubleValue();
    }
}
