package dev.plateau.exports.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import dev.plateau.casefile.table.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Finds the events in VES JSON: {@code {"event": ...}}, {@code {"eventList": [...]}}, or an array of either. */
public final class VesEvents {
    /** An event is held whole, since JSON's members come in any order. A large node's is about 2 MiB. */
    private static final int MAX_MEBIBYTES = 32;

    private static final int MAX_DEPTH = 32;
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxDocumentLength(MAX_MEBIBYTES << 20)
                            .maxNestingDepth(MAX_DEPTH)
                            .build())
                    .build())
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT);

    private VesEvents() {}

    /**
     * Binds each event to a record of the members that matter.
     *
     * @throws BadInputException that quotes nothing of the text, which may hold a password
     */
    public static <T> void read(Path name, InputStream in, Class<T> type, Consumer<T> events) throws IOException {
        try (JsonParser json = JSON.createParser(in)) {
            while (json.nextToken() != null) {
                find(json, false, type, events);
            }
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw new BadInputException(name, at == null ? 1 : Math.max(1, at.getLineNr()), fault(e));
        }
    }

    private static <T> void find(JsonParser json, boolean isEvent, Class<T> type, Consumer<T> events)
            throws IOException {
        if (json.hasToken(JsonToken.START_ARRAY)) {
            while (json.nextToken() != JsonToken.END_ARRAY) {
                find(json, isEvent, type, events);
            }
        } else if (!json.hasToken(JsonToken.START_OBJECT)) {
            throw MismatchedInputException.from(json, type, "not an object");
        } else if (isEvent) {
            events.accept(JSON.readValue(json, type));
        } else {
            for (String member = json.nextFieldName(); member != null; member = json.nextFieldName()) {
                json.nextToken();
                if (member.equals("event") || member.equals("eventList")) {
                    find(json, true, type, events);
                } else {
                    json.skipChildren();
                }
            }
        }
    }

    private static String fault(JsonProcessingException failure) {
        Throwable cause = failure instanceof JsonMappingException ? failure.getCause() : failure;
        if (cause instanceof StreamConstraintsException) {
            return "the JSON is over the limit of " + MAX_MEBIBYTES + " MiB, or of " + MAX_DEPTH + " levels";
        }
        if (failure instanceof MismatchedInputException mismatch) {
            List<JsonMappingException.Reference> path = mismatch.getPath();
            String member = path.isEmpty() ? null : path.get(path.size() - 1).getFieldName();
            return member == null ? "the JSON is not a VES event" : member + " has the wrong kind of value";
        }
        return "the text is not JSON, or is cut short";
    }
}
