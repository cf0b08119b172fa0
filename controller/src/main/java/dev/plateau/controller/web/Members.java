package dev.plateau.controller.web;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.config.Durations;
import dev.plateau.controller.api.ApiJson;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The members of a request's body, by type. One that is unknown or of another type is refused. */
final class Members {
    private static final int MAX_REASON_LENGTH = 500;

    private final JsonNode body;

    Members(JsonNode body, String what, List<String> known) {
        this.body = body;
        if (!body.isObject() || !body.propertyStream().allMatch(member -> known.contains(member.getKey()))) {
            throw HttpProblem.badRequest(
                    what + " must be a JSON object with no other member than " + String.join(", ", known));
        }
    }

    Optional<String> text(String key) {
        return member(key, JsonNode::isTextual, "text").map(JsonNode::textValue);
    }

    boolean flag(String key) {
        return member(key, JsonNode::isBoolean, "true or false")
                .filter(JsonNode::booleanValue)
                .isPresent();
    }

    Optional<Double> number(String key) {
        return member(key, JsonNode::isNumber, "a number").map(JsonNode::doubleValue);
    }

    List<String> texts(String key) {
        return member(
                        key,
                        list -> list.isArray() && list.valueStream().allMatch(JsonNode::isTextual),
                        "a list of texts")
                .map(list -> list.valueStream().map(JsonNode::textValue).toList())
                .orElse(List.of());
    }

    List<Members> objects(String key, String... known) {
        return member(key, JsonNode::isArray, "a list").stream()
                .flatMap(JsonNode::valueStream)
                .map(item -> new Members(item, "each of " + key, List.of(known)))
                .toList();
    }

    Optional<Instant> time(String key) {
        try {
            return text(key).map(given -> OffsetDateTime.parse(given).toInstant());
        } catch (DateTimeParseException e) {
            throw HttpProblem.badRequest(key + " must be a time with its zone, such as 2026-03-14T22:00:00+01:00");
        }
    }

    Optional<Duration> duration(String key) {
        return text(key)
                .map(given -> Durations.parse(given)
                        .orElseThrow(
                                () -> HttpProblem.badRequest(key + " must be a length of time such as 90m, 6h or 7d")));
    }

    /** One of an enum's constants, spelled as the API's answers spell it. */
    <E extends Enum<E>> Optional<E> word(String key, Class<E> type) {
        List<E> choices = List.of(type.getEnumConstants());
        return text(key)
                .map(given -> choices.stream()
                        .filter(choice -> ApiJson.word(choice).equalsIgnoreCase(given))
                        .findFirst()
                        .orElseThrow(() -> HttpProblem.badRequest(key + " must be "
                                + listed(choices.stream().map(ApiJson::word).toList()))));
    }

    /** Empty if none is given. */
    String reason() {
        String reason = text("reason").orElse("").strip();
        if (reason.length() > MAX_REASON_LENGTH) {
            throw HttpProblem.badRequest("a reason is at most " + MAX_REASON_LENGTH + " characters");
        }
        return reason;
    }

    private Optional<JsonNode> member(String key, Predicate<JsonNode> hasType, String type) {
        Optional<JsonNode> member = Optional.ofNullable(body.get(key)).filter(value -> !value.isNull());
        if (member.isPresent() && !hasType.test(member.get())) {
            throw HttpProblem.badRequest("in the body, " + key + " must be " + type);
        }
        return member;
    }

    private static String listed(List<String> words) {
        return String.join(", ", words.subList(0, words.size() - 1)) + " or " + words.get(words.size() - 1);
    }
}
