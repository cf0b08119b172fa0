package dev.plateau.adapter.o1.knob;

import dev.plateau.adapter.o1.output.AttributeValue;
import dev.plateau.ran.v1.AllowedValues;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.TreeSet;

/** A parameter that takes only these values, each with its amount. */
public record ListedValues(Map<AttributeValue, Double> amounts) implements Scale {
    @Override
    public OptionalDouble amount(AttributeValue value) {
        Double amount = amounts.get(value);
        return amount == null ? OptionalDouble.empty() : OptionalDouble.of(amount);
    }

    @Override
    public AttributeValue valueOf(double amount) {
        return Collections.min(amounts.entrySet(), Comparator.comparingDouble(one -> Math.abs(one.getValue() - amount)))
                .getKey();
    }

    @Override
    public AttributeValue valueOf(double amount, AttributeValue like) {
        AttributeValue any = valueOf(amount);
        return amounts.keySet().stream()
                .filter(value -> amount(value).equals(amount(any)) && isUpperCase(value) == isUpperCase(like))
                .findFirst()
                .orElse(any);
    }

    private static boolean isUpperCase(AttributeValue value) {
        return value.text().chars().noneMatch(Character::isLowerCase);
    }

    @Override
    public AllowedValues allowed() {
        NavigableSet<Double> ascending = new TreeSet<>(amounts.values());
        return AllowedValues.newBuilder()
                .setMin(ascending.first())
                .setMax(ascending.last())
                .addAllValues(ascending)
                .build();
    }
}
