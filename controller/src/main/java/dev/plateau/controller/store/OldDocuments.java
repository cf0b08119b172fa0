package dev.plateau.controller.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.plateau.controller.config.OnOffDays;
import dev.plateau.controller.config.Outlook;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.domain.Change;
import dev.plateau.controller.domain.Course;
import dev.plateau.controller.domain.Intent;
import dev.plateau.controller.domain.Purpose;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.WeekMemory;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.model.lever.Address;
import dev.plateau.ran.v1.AllowedValues;
import dev.plateau.ran.v1.ReadParameterResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The part of {@link OldRecords} that brings each kind of stored document into its present form, in place. */
final class OldDocuments {
    private static final String POWER = OldSettings.POWER.id();
    private static final String OFFSET = OldSettings.OFFSET.id();

    private OldDocuments() {}

    static void progress(ObjectNode progress) {
        fill(progress, "pluginProblems", List.of());
        fill(progress, "gaps", List.of());
    }

    static void memory(ObjectNode memory) {
        ObjectNode vitals = memory.withObjectProperty("vitals");
        int cells = vitals.path("names").size();
        fill(vitals, "floorDbm", Collections.nCopies(cells, Double.NaN));
        fill(
                vitals,
                "expectedLoad",
                Collections.nCopies(cells, memory.path("foreseenPeak").asDouble()));
        vitals.remove("offsetDb");
        fill(memory, "week", StoredWeek.of(WeekMemory.EMPTY));
        fill(memory, "course", Course.NONE);
        objects(memory.path("course").path("cells"))
                .forEach(aim -> fill(aim, "values", Map.of(POWER, aim.path("powerDbm"), OFFSET, aim.path("offsetDb"))));
    }

    static void restoreReport(ObjectNode report) {
        for (ObjectNode cell : objects(report.path("notBack"))) {
            cell.put("lever", POWER).put("unit", OldSettings.POWER.unit());
            cell.set("value", cell.remove("powerDbm"));
            cell.set("baseline", cell.remove("baselineDbm"));
        }
    }

    static void calendarEntry(ObjectNode entry) {
        if (entry.get("range") instanceof ObjectNode range) {
            fill(
                    range,
                    "levers",
                    Map.of(
                            POWER,
                            new CalendarEntry.Leeway(
                                    range.path("maxCutDb").asDouble(),
                                    range.path("maxRaiseDb").asDouble())));
        }
    }

    /** Of a proposal or a verdict. A cell had one change, for its power and its offset. */
    static void changes(ObjectNode owner) {
        List<Change> changes = new ArrayList<>();
        for (JsonNode old : owner.path("changes")) {
            String cell = old.path("cell").asText();
            Change power = new Change(
                    POWER,
                    cell,
                    old.path("fromDbm").asDouble(),
                    old.path("toDbm").asDouble());
            Change offset = new Change(
                    OFFSET,
                    cell,
                    old.path("fromOffsetDb").asDouble(0),
                    old.path("toOffsetDb").asDouble(0));
            Stream.of(power, offset)
                    .filter(change -> Math.abs(change.to() - change.from()) > 0)
                    .forEach(changes::add);
        }
        owner.set("changes", Cbor.MAPPER.valueToTree(changes));
    }

    static void replayHeader(ObjectNode header) {
        ObjectNode state = header.withObjectProperty("situation");
        fill(header, "answers", Map.of());
        changes(header.withObjectProperty("verdict"));
        policy(state.withObjectProperty("policy"));
        progress(state.withObjectProperty("progress"));
        fill(state, "misnamed", List.of());
        fill(state, "calendar", List.of());
        objects(state.path("calendar")).forEach(OldDocuments::calendarEntry);
        if (state.get("proposal") instanceof ObjectNode proposal) {
            changes(proposal);
        }
        byte[] stored = Cbor.MAPPER.convertValue(state.get("memory"), byte[].class);
        ObjectNode memory = stored.length == 0 ? header.objectNode() : Cbor.decode(stored, ObjectNode.class);
        List<OldSettings.OldCell> cells =
                List.of(Cbor.MAPPER.convertValue(state.get("cells"), OldSettings.OldCell[].class));
        Map<Address, Setting> settings = new LinkedHashMap<>();
        OldSettings.settingsOf(cells, state.path("offsets").path("state"), memory, Map.of())
                .forEach(setting -> settings.put(setting.address(), setting));
        JsonNode leeways = state.path("offsets").path("relations");
        leeways.forEach(leeway -> {
            Setting still =
                    Setting.notional(OldSettings.OFFSET, leeway.path("cell").asText(), Instant.EPOCH);
            settings.putIfAbsent(still.address(), still);
        });
        fill(state, "settings", settings.values());
        fill(state, "open", openWrites(state, settings));
        objects(header.path("sources")).forEach(source -> fill(source, "parameters", relations(leeways, settings)));
        if (stored.length > 0) {
            memory(memory);
            state.put("memory", Cbor.encode(memory));
        }
        state.remove(List.of("offsets", "writing", "owed"));
    }

    private static void policy(ObjectNode policy) {
        fill(policy, "levers", List.of());
        fill(policy, "plugins", Map.of());
        fill(policy, "outlook", new Outlook(false, Duration.ofHours(2), ZoneOffset.UTC, List.of(), 48, 3, -122));
        fill(policy, "onOffDays", new OnOffDays(false, 1, LocalTime.MIDNIGHT, ZoneOffset.UTC, 56));
        fill(policy.withObjectProperty("limits"), "minSinrDb", Double.NEGATIVE_INFINITY);
        fill(policy.withObjectProperty("limits"), "levers", Map.of());
        ObjectNode verify = policy.withObjectProperty("verify");
        if (verify.has("maxKpiWorsening")) {
            verify.set("kpis", verify.remove("maxKpiWorsening"));
        }
    }

    /** Only that they were open, and whether they were owed, was kept. A decision asks no more. */
    private static List<WriteRecord> openWrites(JsonNode state, Map<Address, Setting> settings) {
        Map<String, Purpose> purposes = new HashMap<>();
        state.path("writing").forEach(cell -> purposes.put(cell.asText(), Purpose.PLAN));
        state.path("owed")
                .forEach(write -> purposes.put(
                        write.path("change").path("cell").asText(),
                        Purpose.valueOf(write.path("purpose").asText())));
        JsonNode move = state.path("offsets").path("state").path("open");
        List<WriteRecord> open = new ArrayList<>();
        for (Setting setting : settings.values()) {
            Purpose purpose = setting.lever().equals(POWER)
                    ? purposes.get(setting.cell())
                    : move.isObject() ? Purpose.valueOf(move.path("purpose").asText()) : null;
            if (purpose != null) {
                open.add(WriteRecord.of(Intent.of(setting, setting.value()), 0, purpose, 0, Instant.EPOCH));
            }
        }
        return open;
    }

    /** The relations were kept as how far each could go. These readings allow just that. */
    private static Map<String, byte[]> relations(JsonNode leeways, Map<Address, Setting> settings) {
        ReadParameterResponse.Builder answer = ReadParameterResponse.newBuilder();
        for (JsonNode leeway : leeways) {
            String cell = leeway.path("cell").asText();
            String neighbour = leeway.path("neighbour").asText();
            Setting shifted = settings.get(new Address(OldSettings.OFFSET.parameter(), cell, neighbour));
            double valueDb = shifted == null ? 0 : shifted.value();
            answer.addReadingsBuilder()
                    .setCellId(cell)
                    .setNeighbourId(neighbour)
                    .setValue(valueDb)
                    .setAllowed(AllowedValues.newBuilder()
                            .setMin(valueDb - leeway.path("downDb").asInt())
                            .setMax(valueDb + leeway.path("upDb").asInt())
                            .setStep(1));
        }
        return leeways.isEmpty()
                ? Map.of()
                : Map.of(OldSettings.OFFSET.parameter(), answer.build().toByteArray());
    }

    private static void fill(ObjectNode node, String key, Object value) {
        if (!node.hasNonNull(key)) {
            node.set(key, Cbor.MAPPER.valueToTree(value));
        }
    }

    private static List<ObjectNode> objects(JsonNode container) {
        return container.valueStream().map(ObjectNode.class::cast).toList();
    }
}
