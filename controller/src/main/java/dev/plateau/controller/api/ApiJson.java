package dev.plateau.controller.api;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;

/**
 * Spells a result as JSON, the same for the API, the pages and {@code --json}: members in snake case, constants as words,
 * times in UTC, numbers to four decimals, and null for what is unknown or empty.
 */
public final class ApiJson {
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .registerModule(new SimpleModule()
                    .addSerializer(Instant.class, ToStringSerializer.instance)
                    .addSerializer(LocalDate.class, ToStringSerializer.instance)
                    .addSerializer(Enum.class, spelled((constant, out) -> out.writeString(word(constant))))
                    .addKeySerializer(Enum.class, spelled((constant, out) -> out.writeFieldName(word(constant))))
                    .addSerializer(String.class, spelled((text, out) -> out.writeString(text.isEmpty() ? null : text)))
                    .addSerializer(
                            Optional.class,
                            spelled((maybe, out) -> out.writeObject(((Optional<?>) maybe).orElse(null))))
                    .addSerializer(Double.class, spelled(ApiJson::number))
                    .addSerializer(double.class, spelled(ApiJson::number)));

    private interface Spelling<T> {
        void write(T value, JsonGenerator out) throws IOException;
    }

    private ApiJson() {}

    /** On one line. */
    public static String of(Object result) {
        try {
            return MAPPER.writeValueAsString(result);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** {@code ROLLED_BACK} is {@code rolled-back}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Four decimals hide the noise of the store's single precision. */
    private static void number(Double value, JsonGenerator out) throws IOException {
        if (Double.isFinite(value)) {
            out.writeNumber(Math.rint(value * 1e4) / 1e4);
        } else {
            out.writeNull();
        }
    }

    private static <T> JsonSerializer<T> spelled(Spelling<T> spelling) {
        return new JsonSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator out, SerializerProvider provider) throws IOException {
                spelling.write(value, out);
            }
        };
    }
}
