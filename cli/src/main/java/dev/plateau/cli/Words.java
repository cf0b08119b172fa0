package dev.plateau.cli;

import dev.plateau.casefile.table.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Spells an enum's constants as flags and JSON do: {@code LEAST_CHANGE} is {@code least-change}. */
public record Words<E extends Enum<E>>(Class<E> type) implements ITypeConverter<E> {
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public E convert(String given) {
        List<String> words = new ArrayList<>();
        for (E constant : type.getEnumConstants()) {
            if (of(constant).equalsIgnoreCase(given.replace('_', '-'))) {
                return constant;
            }
            words.add(of(constant));
        }
        throw new TypeConversionException(Spelling.quote(given) + " is not " + String.join(" or ", words));
    }
}
