package dev.plateau.adapter.o1.knob;

import dev.plateau.adapter.o1.output.AttributeValue;
import dev.plateau.ran.v1.AllowedValues;
import java.math.BigDecimal;
import java.util.OptionalDouble;

/** A parameter that counts from {@code min} to {@code max} in steps, each count being {@code scale} units. */
public record CountedValues(double scale, double min, double max, double step) implements Scale {
    @Override
    public OptionalDouble amount(AttributeValue value) {
        return value.number().stream()
                .mapToDouble(count -> units(count.doubleValue()))
                .findFirst();
    }

    @Override
    public AttributeValue valueOf(double amount) {
        BigDecimal stepsDown = BigDecimal.valueOf(Math.round((max - amount / scale) / step));
        return new AttributeValue(BigDecimal.valueOf(max)
                .subtract(BigDecimal.valueOf(step).multiply(stepsDown))
                .toPlainString());
    }

    @Override
    public AllowedValues allowed() {
        return AllowedValues.newBuilder()
                .setMin(units(min))
                .setMax(units(max))
                .setStep(units(step))
                .build();
    }

    /** In decimals, so that 3 tenths are 0.3. */
    private double units(double counts) {
        return BigDecimal.valueOf(counts).multiply(BigDecimal.valueOf(scale)).doubleValue();
    }
}
