package dev.plateau.adapter.o1.knob;

import dev.plateau.adapter.o1.output.KnobValue;
import dev.plateau.adapter.o1.output.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The parameter that holds a relation's cell individual offset.
 *
 * @param prefix what a value begins with: LTE spells -3 as {@code dB-3}
 */
public record OffsetType(List<String> path, String prefix) {
    private static final Pattern VALUE = Pattern.compile("(?i)(?:db)?([+-]?\\d{1,2})");

    public static final OffsetType NR =
            new OffsetType(List.of("attributes", "cellIndividualOffset", "rsrpOffsetSsb"), "");
    public static final OffsetType LTE = new OffsetType(List.of("attributes", "cellIndividualOffset"), "dB");

    /** Servers may leave out an offset that is at its default of 0. */
    public Parameter parameter() {
        return new Parameter(path, Optional.of(valueOf(0)));
    }

    public KnobValue valueOf(int offsetDb) {
        return new KnobValue(prefix + offsetDb);
    }

    /** Empty unless the value is a whole number of decibels, spelt as this parameter spells it. */
    public OptionalInt offsetDb(KnobValue value) {
        return parse(value.text()).stream()
                .filter(offsetDb -> valueOf(offsetDb).equals(value))
                .findFirst();
    }

    /** An offset in either spelling. */
    public static OptionalInt parse(String text) {
        Matcher number = VALUE.matcher(new KnobValue(text).text());
        return number.matches() ? OptionalInt.of(Integer.parseInt(number.group(1))) : OptionalInt.empty();
    }
}
