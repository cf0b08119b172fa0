package dev.plateau.adapter.o1.output;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** An attribute's value as the network spells it. Numbers are normalised, so that 20.0 equals 20. */
public record AttributeValue(String text) {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d{1,20}(\\.\\d{1,20})?");

    public AttributeValue {
        text = text.strip();
        if (DECIMAL.matcher(text).matches()) {
            text = new BigDecimal(text).stripTrailingZeros().toPlainString();
        }
    }

    public Optional<BigDecimal> number() {
        return DECIMAL.matcher(text).matches() ? Optional.of(new BigDecimal(text)) : Optional.empty();
    }

    @Override
    public String toString() {
        return text;
    }
}
