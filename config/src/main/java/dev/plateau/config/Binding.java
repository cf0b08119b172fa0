package dev.plateau.config;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonParser;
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
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Has Jackson bind sections to records, and places its complaints in the file. */
final class Binding {
    private static final PropertyNamingStrategies.SnakeCaseStrategy SNAKE_CASE =
            PropertyNamingStrategies.SnakeCaseStrategy.INSTANCE;

    private static final JsonMapper MAPPER = JsonMapper.builder()
            .addModules(new Jdk8Module(), values())
            .propertyNamingStrategy(SNAKE_CASE)
            .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
            .build();

    private Binding() {}

    private static String keyOf(RecordComponent component) {
        JsonProperty renamed = component.getAccessor().getAnnotation(JsonProperty.class);
        return renamed == null ? SNAKE_CASE.translate(component.getName()) : renamed.value();
    }

    private static List<String> keysOf(Class<?> record) {
        return Stream.of(record.getRecordComponents()).map(Binding::keyOf).toList();
    }

    static <T> T bind(YamlSection section, Class<T> type, Class<?>... beside) {
        JsonNode values = type.isRecord() ? completed(section, type, beside) : section.node();
        try {
            return MAPPER.readerFor(type)
                    .withAttribute(YamlSection.class, section)
                    .readValue(values);
        } catch (IOException e) {
            if (e.getCause() instanceof ConfigException placed) {
                throw placed;
            } else if (e.getCause() instanceof BadKey bad) {
                throw section.problem(bad.key, String.valueOf(bad.getMessage()));
            } else if (e instanceof JsonMappingException map && !map.getPath().isEmpty()) {
                // Every other kind of value has a reader of ours, so Jackson itself can only object to a map.
                List<String> keys = map.getPath().stream()
                        .map(JsonMappingException.Reference::getFieldName)
                        .toList();
                throw section.problem(String.join(".", keys), YamlSection.NOT_A_SECTION);
            }
            throw new IllegalStateException("cannot bind " + type, e);
        }
    }

    /** The record's values, checked before it is built so that a mistyped key is not reported as a missing one. */
    private static ObjectNode completed(YamlSection section, Class<?> record, Class<?>... beside) {
        section.allowOnly(Stream.concat(Stream.of(record), Stream.of(beside))
                .flatMap(type -> keysOf(type).stream())
                .toList());
        ObjectNode values = JsonNodeFactory.instance.objectNode();
        for (RecordComponent component : record.getRecordComponents()) {
            String key = keyOf(component);
            JsonNode written = section.node().path(key);
            Class<?> type = component.getType();
            boolean nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
            boolean isSection = type == YamlSection.class || (type.isRecord() && type != ReadableFile.class);
            if (section.node().hasNonNull(key)) {
                values.set(key, written);
            } else if (isSection ? written.isNull() || !nullable : !nullable && Map.class.isAssignableFrom(type)) {
                values.putObject(key);
            } else if (!nullable && Collection.class.isAssignableFrom(type)) {
                values.putArray(key);
            } else if (component.isAnnotationPresent(Default.class)) {
                values.put(key, component.getAnnotation(Default.class).value());
            } else if (!nullable && (written.isNull() || type != Optional.class)) {
                throw section.problem(key, written.isNull() ? "needs a value" : "is missing");
            }
        }
        return values;
    }

    private static SimpleModule values() {
        Value<Boolean> flag = Value.ofText(Scalars::flag);
        Value<Integer> integer = Value.ranged(Scalars::integer);
        Value<Double> number = Value.ranged(Scalars::number);
        return new SimpleModule()
                .addDeserializer(String.class, Value.ofText(text -> text))
                .addDeserializer(boolean.class, flag)
                .addDeserializer(Boolean.class, flag)
                .addDeserializer(int.class, integer)
                .addDeserializer(Integer.class, integer)
                .addDeserializer(double.class, number)
                .addDeserializer(Double.class, number)
                .addDeserializer(Duration.class, Value.ofText(Scalars::duration))
                .addDeserializer(LocalTime.class, Value.ofText(Scalars::time))
                .addDeserializer(ZoneId.class, Value.ofText(Scalars::zone))
                .addDeserializer(DayOfWeek.class, Value.ofText(Scalars::day))
                .addDeserializer(Path.class, new Value<>((at, key) -> at.path(false), null))
                .addDeserializer(ReadableFile.class, new Value<>((at, key) -> new ReadableFile(at.path(true)), null))
                .addDeserializer(YamlSection.class, new Value<>((at, key) -> at.asSection(), null))
                .setDeserializerModifier(new BeanDeserializerModifier() {
                    @Override
                    public JsonDeserializer<?> modifyDeserializer(
                            DeserializationConfig config, BeanDescription type, JsonDeserializer<?> usual) {
                        return type.getBeanClass().isRecord() && !(usual instanceof Value) ? new Nested(usual) : usual;
                    }

                    @Override
                    public JsonDeserializer<?> modifyEnumDeserializer(
                            DeserializationConfig config,
                            JavaType type,
                            BeanDescription bean,
                            JsonDeserializer<?> usual) {
                        return usual instanceof Value
                                ? usual
                                : Value.ofText(text -> Scalars.choice(
                                        text, List.of(type.getRawClass().getEnumConstants())));
                    }
                });
    }

    /** The part of the file that the parser has reached, which it then skips. */
    private static YamlSection take(JsonParser parser, DeserializationContext context) throws IOException {
        YamlSection bound = (YamlSection) context.getAttribute(YamlSection.class);
        YamlSection reached = bound.at(parser.getParsingContext().pathAsPointer(), parser.getText());
        parser.skipChildren();
        return reached;
    }

    private static final class Value<T> extends JsonDeserializer<T> implements ContextualDeserializer {
        private final BiFunction<YamlSection, @Nullable Range, T> reader;
        private final @Nullable Range range;

        Value(BiFunction<YamlSection, @Nullable Range, T> reader, @Nullable Range range) {
            this.reader = reader;
            this.range = range;
        }

        static <T> Value<T> ofText(Function<String, T> reader) {
            return new Value<>((at, range) -> reader.apply(at.text()), null);
        }

        static <T> Value<T> ranged(BiFunction<String, @Nullable Range, T> reader) {
            return new Value<>((at, range) -> reader.apply(at.text(), range), null);
        }

        @Override
        public Value<T> createContextual(DeserializationContext context, @Nullable BeanProperty key) {
            return new Value<>(reader, key == null ? null : key.getAnnotation(Range.class));
        }

        @Override
        public T deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            YamlSection at = take(parser, context);
            return at.locating(() -> reader.apply(at, range));
        }
    }

    /** Binds a record within a record as a section of its own, so that its keys are checked too. */
    private static final class Nested extends DelegatingDeserializer {
        Nested(JsonDeserializer<?> usual) {
            super(usual);
        }

        @Override
        protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> usual) {
            return new Nested(usual);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return parser.getParsingContext().pathAsPointer().matches()
                    ? _delegatee.deserialize(parser, context)
                    : bind(take(parser, context), handledType());
        }
    }
}
