package dev.plateau.cli.ran;

import dev.plateau.config.Durations;
import java.time.Duration;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a length of time with its unit, such as {@code 500ms}, {@code 30s}, {@code 15m} or {@code 1.5h}. */
public final class DurationConverter implements ITypeConverter<Duration> {
    public DurationConverter() {}

    @Override
    public Duration convert(String text) {
        if (text.equals("0")) {
            return Duration.ZERO;
        }
        return Durations.parse(text)
                .orElseThrow(() -> new TypeConversionException(
                        "\"" + text + "\" is not a time with its unit, such as 30s, 15m or 2h"));
    }
}
