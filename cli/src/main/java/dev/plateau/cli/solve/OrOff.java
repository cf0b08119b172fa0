package dev.plateau.cli.solve;

import dev.plateau.casefile.table.Spelling;
import java.util.Optional;
import java.util.OptionalDouble;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The value of a limit's flag: a number, or {@code off}. */
record OrOff(OptionalDouble value) {
    static final String OFF = "off";

    /** The flag's value if it was given, and else the safe one where safe defaults apply. */
    static OptionalDouble orSafe(Optional<OrOff> given, boolean safe, double safeValue) {
        return given.map(OrOff::value).orElse(safe ? OptionalDouble.of(safeValue) : OptionalDouble.empty());
    }

    /** For picocli. */
    static final class Converter implements ITypeConverter<OrOff> {
        @Override
        public OrOff convert(String text) {
            try {
                return new OrOff(
                        text.equalsIgnoreCase(OFF)
                                ? OptionalDouble.empty()
                                : OptionalDouble.of(Double.parseDouble(text)));
            } catch (NumberFormatException e) {
                throw new TypeConversionException(Spelling.quote(text) + " is not a number, or off");
            }
        }
    }
}
