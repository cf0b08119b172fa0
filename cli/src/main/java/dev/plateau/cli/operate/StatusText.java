package dev.plateau.cli.operate;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.cli.report.Aligned;
import dev.plateau.controller.api.LeverValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The API's domains, as lines for a terminal. */
final class StatusText {
    private StatusText() {}

    /** A line for each domain, then their alerts. */
    static List<String> overview(Iterable<JsonNode> domains) {
        List<String> lines = new ArrayList<>(domainTable(domains));
        for (JsonNode domain : domains) {
            domain.path("alerts")
                    .forEach(alert -> lines.add(alert.path("severity").asText().toUpperCase(Locale.ROOT) + " "
                            + domain.path("name").asText() + ": "
                            + alert.path("message").asText() + " "
                            + alert.path("advice").asText()));
        }
        return lines;
    }

    private static List<String> domainTable(Iterable<JsonNode> domains) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("DOMAIN", "MODE", "STATE", "PEAK", "CELLS", "MOVED", "HOLDS", "PROPOSAL", "LAST CYCLE"));
        for (JsonNode domain : domains) {
            long holds = 0;
            for (JsonNode count : domain.path("holds")) {
                holds += count.asLong();
            }
            rows.add(List.of(
                    domain.path("name").asText(),
                    domain.path("mode").asText(),
                    state(domain),
                    number("%.3f", domain.path("measured_peak")),
                    domain.path("cells").asText(),
                    domain.path("cells_off_baseline").asText(),
                    Long.toString(holds),
                    numberAnd("status", domain.path("proposal")),
                    numberAnd("result", domain.path("last_cycle"))));
        }
        return table(rows);
    }

    static List<String> details(JsonNode domain) {
        List<String> lines = new ArrayList<>(overview(List.of(domain)));
        lines.add("");
        domain.path("calendar").forEach(entry -> lines.add("Calendar: " + CalendarCommand.describe(entry)));
        JsonNode pause = domain.path("pause");
        if (pause.isObject()) {
            lines.add("Paused by " + pause.path("actor").asText() + " at "
                    + pause.path("since").asText() + ": " + pause.path("reason").asText("no reason given"));
        }
        if (domain.hasNonNull("obstacle")) {
            lines.add(domain.path("obstacle").asText());
        }
        for (JsonNode adapter : domain.path("adapters")) {
            String health = adapter.path("reachable").asBoolean()
                    ? "up"
                    : "down: " + adapter.path("problem").asText("no reason given");
            lines.add("Adapter " + adapter.path("name").asText() + " at "
                    + adapter.path("address").asText() + " is " + health);
        }
        JsonNode cycle = domain.path("last_cycle");
        if (cycle.isObject()) {
            lines.add("Cycle " + cycle.path("number") + " at "
                    + cycle.path("recorded_at").asText() + ": "
                    + cycle.path("reason").asText());
            cycle.path("rulings")
                    .forEach(ruling -> lines.add("  " + ruling.path("guard").asText() + ": "
                            + ruling.path("reason").asText()));
        }
        if (domain.hasNonNull("proposal")) {
            addProposal(lines, domain.path("name").asText(), domain.path("proposal"));
        }
        return lines;
    }

    static String effectOf(JsonNode proposal) {
        int cells = proposal.path("cells_changed").asInt();
        return cells + (cells == 1 ? " cell" : " cells") + ", peak load " + number("%.3f", proposal.path("peak_before"))
                + " -> " + number("%.3f", proposal.path("peak_after"));
    }

    private static void addProposal(List<String> lines, String domain, JsonNode proposal) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("CELL", "LEVER", "FROM", "TO", ""));
        for (JsonNode change : proposal.path("changes")) {
            change.path("levers")
                    .valueStream()
                    .filter(move -> !move.path("from").equals(move.path("to")))
                    .forEach(move -> rows.add(List.of(
                            change.path("cell").asText(),
                            move.path("lever").asText(),
                            LeverValue.text(
                                    move.path("lever").asText(),
                                    move.path("from").asDouble(Double.NaN)),
                            LeverValue.text(
                                    move.path("lever").asText(), move.path("to").asDouble(Double.NaN)),
                            LeverValue.unitOfText(
                                    move.path("lever").asText(),
                                    move.path("unit").asText()))));
        }
        lines.add("");
        lines.addAll(table(rows));
        lines.add("");
        lines.add("Proposal " + proposal.path("number") + " is "
                + proposal.path("status").asText() + ": " + effectOf(proposal) + ".");
        if (proposal.path("status").asText().equals("open")) {
            lines.add("Accept it with: plateau approve " + domain + " " + proposal.path("number"));
        }
    }

    private static String state(JsonNode domain) {
        List<String> states = new ArrayList<>();
        if (!domain.hasNonNull("replica")) {
            states.add("not-running");
        }
        domain.path("alerts").findValuesAsText("kind").stream()
                .filter(List.of("failing", "undo-owed", "not-restored")::contains)
                .forEach(states::add);
        List.of("paused", "restoring", "stalled").stream()
                .filter(flag -> domain.path(flag).asBoolean())
                .forEach(states::add);
        if (domain.path("calendar")
                .valueStream()
                .anyMatch(entry -> entry.path("in_force").asBoolean()
                        && entry.path("kind").asText().equals("freeze"))) {
            states.add("frozen");
        }
        if (domain.path("adapters").findValuesAsText("reachable").contains("false")) {
            states.add("adapter-down");
        }
        return states.isEmpty() ? (domain.hasNonNull("obstacle") ? "blocked" : "running") : String.join(",", states);
    }

    private static String numberAnd(String key, JsonNode numbered) {
        return numbered.isObject()
                ? numbered.path("number") + " " + numbered.path(key).asText()
                : "-";
    }

    private static String number(String format, JsonNode value) {
        return value.isNumber() ? String.format(Locale.ROOT, format, value.asDouble()) : "-";
    }

    private static List<String> table(List<List<String>> rows) {
        Aligned table = new Aligned("L".repeat(rows.get(0).size()), 2);
        rows.forEach(row -> table.row(row.toArray()));
        return table.lines();
    }
}
