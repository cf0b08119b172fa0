package dev.plateau.exports.config;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How Jackson binds a section: the spelling of each kind of value, and the words for a wrong one. */
final class SectionBinding {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6}) ?(ms|s|m|min|h|d)");

    private interface Parser {
        Object parse(YamlSection section, String key, String text);
    }

    private static final Map<Class<?>, Parser> PARSERS = Map.of(
            String.class,
            (section, key, text) -> text,
            Boolean.class,
            (section, key, text) -> Boolean.valueOf(section.choice(key, text, List.of("true", "false"))),
            Integer.class,
            expecting("a whole number", Integer::valueOf),
            Double.class,
            expecting("a number", SectionBinding::number),
            Duration.class,
            expecting("a time above zero, such as 30s, 15m or 1h", SectionBinding::duration),
            ZoneId.class,
            expecting("a time zone, such as Europe/Paris or +05:30", ZoneId::of),
            Path.class,
            SectionBinding::path,
            ReadableFile.class,
            SectionBinding::readableFile);

    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, DeserializationFeature.WRAP_EXCEPTIONS)
            .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
            .addModules(new Jdk8Module(), values())
            .build();

    private SectionBinding() {}

    static List<String> keysOf(Class<?> type) {
        return components(type).map(BeanPropertyDefinition::getName).toList();
    }

    private static Stream<BeanPropertyDefinition> components(Class<?> type) {
        return MAPPER.getDeserializationConfig().introspect(MAPPER.constructType(type)).findProperties().stream()
                .filter(BeanPropertyDefinition::hasConstructorParameter);
    }

    static <T> T record(YamlSection section, JsonNode node, Class<T> type) {
        components(type)
                .filter(component -> component.getRawPrimaryType() != YamlSection.class)
                .forEach(component -> {
                    String key = component.getName();
                    if (node.has(key) ? node.get(key).isNull() : component.getRawPrimaryType() != Optional.class) {
                        throw section.problem(key, node.has(key) ? "needs a single value" : "is missing");
                    }
                });
        try {
            return MAPPER.readerFor(type)
                    .withAttribute(YamlSection.class, section)
                    .readValue(node);
        } catch (IOException e) {
            throw new UncheckedIOException("the record has a component of a kind that settings cannot hold", e);
        }
    }

    static <T> T value(YamlSection section, String key, JsonNode node, Class<T> type) {
        if (type == YamlSection.class) {
            return type.cast(section.section(key));
        } else if (!node.isTextual()) {
            throw section.problem(key, "needs a single value");
        } else if (type.isEnum()) {
            List<String> words = Stream.of(type.getEnumConstants())
                    .map(constant ->
                            constant.toString().toLowerCase(Locale.ROOT).replace('_', '-'))
                    .toList();
            return type.getEnumConstants()[words.indexOf(section.choice(key, node.asText(), words))];
        }
        return type.cast(Objects.requireNonNull(PARSERS.get(type)).parse(section, key, node.asText()));
    }

    private static SimpleModule values() {
        SimpleModule module = new SimpleModule();
        PARSERS.keySet().forEach(type -> register(module, type));
        register(module, YamlSection.class);
        return module.setDeserializerModifier(new BeanDeserializerModifier() {
            @Override
            public JsonDeserializer<?> modifyEnumDeserializer(
                    DeserializationConfig config, JavaType type, BeanDescription bean, JsonDeserializer<?> usual) {
                return new KeyReader<>(type.getRawClass(), "");
            }
        });
    }

    private static <T> void register(SimpleModule module, Class<T> type) {
        module.addDeserializer(type, new KeyReader<>(type, ""));
    }

    private static Parser expecting(String expected, Function<String, @Nullable Object> parser) {
        return (section, key, text) -> {
            Optional<Object> value;
            try {
                value = Optional.ofNullable(parser.apply(text));
            } catch (IllegalArgumentException | DateTimeException e) {
                value = Optional.empty();
            }
            return value.orElseThrow(() -> section.problem(key, "is \"" + text + "\"; expected " + expected));
        };
    }

    private static Path path(YamlSection section, String key, String text) {
        return (Path) expecting("a path", section::resolve).parse(section, key, text);
    }

    private static ReadableFile readableFile(YamlSection section, String key, String text) {
        Path path = path(section, key, text);
        if (!Files.isReadable(path) || Files.isDirectory(path)) {
            throw section.problem(key, "names " + path + ", which is not a readable file");
        }
        return new ReadableFile(path);
    }

    private static @Nullable Double number(String text) {
        double value = new BigDecimal(text).doubleValue();
        return Double.isFinite(value) ? value : null;
    }

    static @Nullable Duration duration(String text) {
        Matcher parts = DURATION.matcher(text);
        if (!parts.matches() || Long.parseLong(parts.group(1)) == 0) {
            return null;
        }
        ChronoUnit unit = switch (parts.group(2)) {
            case "ms" -> ChronoUnit.MILLIS;
            case "s" -> ChronoUnit.SECONDS;
            case "h" -> ChronoUnit.HOURS;
            case "d" -> ChronoUnit.DAYS;
            default -> ChronoUnit.MINUTES;
        };
        return Duration.of(Long.parseLong(parts.group(1)), unit);
    }

    /** Reads the value of one component, and knows its key. */
    private static final class KeyReader<T> extends JsonDeserializer<T> implements ContextualDeserializer {
        private final Class<T> type;
        private final String key;

        KeyReader(Class<T> type, String key) {
            this.type = type;
            this.key = key;
        }

        @Override
        public JsonDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
            return new KeyReader<>(type, property == null ? "" : property.getName());
        }

        @Override
        public T deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return value(section(context), key, context.readTree(parser), type);
        }

        @Override
        public @Nullable T getNullValue(DeserializationContext context) {
            return type == YamlSection.class ? type.cast(section(context).section(key)) : null;
        }

        private static YamlSection section(DeserializationContext context) {
            return (YamlSection) context.getAttribute(YamlSection.class);
        }
    }
}
