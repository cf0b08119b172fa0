package dev.plateau.controller.config;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Has Jackson bind sections to records, with keys in snake case, and words its mistakes for people. */
final class Binding {
    private static final String NOT_A_SECTION = "must hold keys, each written as \"key: value\" on its own line";

    private final JsonMapper mapper;

    /** Paths are taken from this folder. */
    Binding(Path folder) {
        SimpleModule module = new SimpleModule()
                .addDeserializer(String.class, Scalar.of(text -> text))
                .addDeserializer(boolean.class, Scalar.of(Scalars::flag))
                .addDeserializer(Duration.class, Scalar.of(Scalars::duration))
                .addDeserializer(LocalTime.class, Scalar.of(Scalars::time))
                .addDeserializer(ZoneId.class, Scalar.of(Scalars::zone))
                .addDeserializer(int.class, Scalar.ranged(Scalars::integer))
                .addDeserializer(double.class, Scalar.ranged(Scalars::number))
                .addDeserializer(Double.class, Scalar.ranged(Scalars::number))
                .addDeserializer(
                        Path.class, new Scalar<>((text, key) -> Scalars.path(text, folder, key.getName()), null))
                .setDeserializerModifier(new BeanDeserializerModifier() {
                    @Override
                    public JsonDeserializer<?> modifyDeserializer(
                            DeserializationConfig config, BeanDescription type, JsonDeserializer<?> usual) {
                        return type.getBeanClass().isRecord() ? new Strict(usual) : usual;
                    }

                    @Override
                    public JsonDeserializer<?> modifyEnumDeserializer(
                            DeserializationConfig config,
                            JavaType type,
                            BeanDescription about,
                            JsonDeserializer<?> usual) {
                        return type.hasRawClass(DayOfWeek.class)
                                ? Scalar.of(Scalars::day)
                                : Scalar.of(text ->
                                        Scalars.choice(text, type.getRawClass().getEnumConstants()));
                    }
                });
        mapper = JsonMapper.builder()
                .addModule(module)
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
                .build();
    }

    /** The written values laid over the defaults, key by key. A key that is left empty keeps its default. */
    static JsonNode overlay(JsonNode defaults, JsonNode written) {
        boolean empty = written.isNull() || written.isMissingNode();
        if (!defaults.isObject() || !(empty || written.isObject())) {
            return empty && !defaults.isMissingNode() ? defaults : written;
        }
        ObjectNode merged = JsonNodeFactory.instance.objectNode();
        defaults.forEachEntry((key, value) -> {
            if (!key.equals("*") && !value.has("*")) {
                merged.set(key, value);
            }
        });
        written.forEachEntry((key, value) ->
                merged.set(key, overlay(defaults.path(defaults.has("*") ? "*" : key), value)));
        return merged;
    }

    /** Refuses anything but a section that has only these keys. */
    static void checkKeys(JsonNode section, List<String> known) {
        if (!section.isObject() && !section.isNull()) {
            throw new BadKey("", NOT_A_SECTION);
        }
        section.forEachEntry((key, value) -> {
            if (!known.contains(key)) {
                throw new BadKey(key, "unknown key; " + Suggestions.advice(key, known));
            }
        });
    }

    /** Throws {@link BadKey}, with its path from the section, for the first mistake. */
    <T> T bind(JsonNode section, Class<T> type) {
        try {
            return mapper.treeToValue(section, type);
        } catch (JsonProcessingException e) {
            String path = "";
            for (JsonMappingException.Reference step : e instanceof JsonMappingException placed
                    ? placed.getPath()
                    : List.<JsonMappingException.Reference>of()) {
                path = step.getIndex() < 0
                        ? BadKey.join(path, step.getFieldName())
                        : path + "[" + step.getIndex() + "]";
            }
            // Every other value has a reader of ours, so Jackson itself can only object to what should be a map.
            throw e.getCause() instanceof BadKey bad
                    ? new BadKey(BadKey.join(path, bad.key), String.valueOf(bad.getMessage()))
                    : new BadKey(path, NOT_A_SECTION);
        }
    }

    private static final class Scalar<T> extends JsonDeserializer<T> implements ContextualDeserializer {
        private final BiFunction<String, BeanProperty, T> reader;
        private final @Nullable BeanProperty key;

        Scalar(BiFunction<String, BeanProperty, T> reader, @Nullable BeanProperty key) {
            this.reader = reader;
            this.key = key;
        }

        static <T> Scalar<T> of(Function<String, T> reader) {
            return new Scalar<>((text, key) -> reader.apply(text), null);
        }

        static <T> Scalar<T> ranged(BiFunction<String, Range, T> reader) {
            return new Scalar<>((text, key) -> reader.apply(text, key.getAnnotation(Range.class)), null);
        }

        @Override
        public Scalar<T> createContextual(DeserializationContext context, BeanProperty property) {
            return new Scalar<>(reader, property);
        }

        @Override
        public T deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            if (!parser.currentToken().isScalarValue()) {
                throw new BadKey("", "must be a single value, not a list or a section");
            }
            return reader.apply(parser.getText(), Objects.requireNonNull(key));
        }
    }

    /** Looks at a record's keys before it is built, so that a mistyped one is not reported as a missing one. */
    private static final class Strict extends DelegatingDeserializer {
        Strict(JsonDeserializer<?> usual) {
            super(usual);
        }

        @Override
        protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> usual) {
            return new Strict(usual);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return build(context.readTree(parser), context);
        }

        /** A key with nothing after it is an empty section. One that is absent is null. */
        @Override
        public Object getNullValue(DeserializationContext context) throws JsonMappingException {
            try {
                return build(JsonNodeFactory.instance.objectNode(), context);
            } catch (IOException e) {
                throw JsonMappingException.from(context, e.getMessage(), e.getCause());
            }
        }

        @Override
        public @Nullable Object getAbsentValue(DeserializationContext context) {
            return null;
        }

        private Object build(JsonNode section, DeserializationContext context) throws IOException {
            try (JsonParser keys = section.traverse()) {
                checkKeys(
                        section,
                        getKnownPropertyNames().stream().map(String::valueOf).toList());
                keys.nextToken();
                return _delegatee.deserialize(keys, context);
            } catch (BadKey bad) {
                throw JsonMappingException.from(context, bad.getMessage(), bad);
            }
        }
    }
}
