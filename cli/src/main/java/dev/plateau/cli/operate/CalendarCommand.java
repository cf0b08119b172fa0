package dev.plateau.cli.operate;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.cli.CommandException;
import dev.plateau.controller.domain.CellLists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code plateau calendar}. */
@Command(
        name = "calendar",
        description = "Lists and changes the calendar: freezes, exclusions, events and approved envelopes.",
        subcommands = {
            CalendarCommand.Show.class,
            CalendarCommand.Freeze.class,
            CalendarCommand.Exclude.class,
            CalendarCommand.Expect.class,
            CalendarCommand.Approve.class,
            CalendarCommand.Cancel.class
        })
public final class CalendarCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new CommandException("say what to do with the calendar: list, freeze, exclude, event, approve or cancel");
    }

    /** An entry of the API, in one line. */
    static String describe(JsonNode entry) {
        List<String> cells =
                entry.path("cells").valueStream().map(JsonNode::asText).toList();
        return entry.path("kind").asText() + " " + entry.path("id")
                + (cells.isEmpty() ? "" : " of " + CellLists.brief(cells))
                + (entry.hasNonNull("traffic_factor") ? ", " + entry.path("traffic_factor") + " times the traffic" : "")
                + entry.path("ranges")
                        .valueStream()
                        .map(range -> ", " + range.path("lever").asText() + " " + range.path("under") + " under to "
                                + range.path("over") + " over baseline")
                        .collect(Collectors.joining())
                + ", from " + EntryOptions.local(entry.path("from").asText()) + " until "
                + EntryOptions.local(entry.path("until").asText())
                + (entry.path("in_force").asBoolean() ? ", in force" : "")
                + " (" + entry.path("actor").asText() + ": "
                + entry.path("reason").asText() + ")";
    }

    @Command(name = "list", description = "Shows the entries in force and those to come.")
    static final class Show extends ApiCommand {
        @Parameters(arity = "0..1", paramLabel = "DOMAIN", description = "A domain. Default: all of them.")
        private @Nullable String domain;

        @Override
        void run(ApiClient api) {
            for (JsonNode found :
                    domain == null ? api.getAll("domains") : List.of(api.get(ApiClient.path("domains/%s", domain)))) {
                String name = found.path("name").asText();
                JsonNode entries = found.path("calendar");
                report(
                        entries,
                        entries.isEmpty()
                                ? List.of(name + ": nothing is scheduled")
                                : entries.valueStream()
                                        .map(entry -> name + ": " + describe(entry))
                                        .toList());
            }
        }
    }

    /** A command that adds one entry. */
    abstract static class Add extends ApiCommand {
        @Parameters(index = "0", paramLabel = "DOMAIN", description = "The domain.")
        private String domain = "";

        @Mixin
        private EntryOptions options = new EntryOptions();

        /** The members that belong to the entry's kind. */
        abstract Map<String, @Nullable Object> body();

        @Override
        final void run(ApiClient api) {
            JsonNode entry = api.call("POST", ApiClient.path("domains/%s/calendar", domain), options.addTo(body()));
            report(entry, "Scheduled " + describe(entry) + ".");
        }
    }

    /** A command that adds an entry on some cells. */
    abstract static class AddOnCells extends Add {
        @Parameters(
                index = "1..*",
                arity = "0..*",
                paramLabel = "CELL",
                description = "Names, or patterns such as 'B17-*'.")
        private List<String> names = new ArrayList<>();

        @Option(
                names = "--site",
                paramLabel = "CELL",
                description = "Every cell within 30 m of this one. May be repeated.")
        private List<String> sites = new ArrayList<>();

        final Map<String, @Nullable Object> cells(String kind) {
            return new LinkedHashMap<>(Map.of("kind", kind, "cells", names, "sites", sites));
        }
    }

    @Command(name = "freeze", description = "Writes no plan between two times. Rollbacks and restores still go out.")
    static final class Freeze extends Add {
        @Override
        Map<String, @Nullable Object> body() {
            return new LinkedHashMap<>(Map.of("kind", "freeze"));
        }
    }

    @Command(name = "exclude", description = "Holds cells as they are between two times.")
    static final class Exclude extends AddOnCells {

        @Override
        Map<String, @Nullable Object> body() {
            return cells("exclusion");
        }
    }

    @Command(name = "event", description = "Has the planner prepare for more traffic on some cells.")
    static final class Expect extends AddOnCells {

        @Option(
                names = "--traffic",
                required = true,
                paramLabel = "FACTOR",
                description = "Times their traffic when the preparation begins.")
        private double factor;

        @Option(names = "--lead", paramLabel = "TIME", description = "How long before the event to begin. Default: 2h.")
        private @Nullable String lead;

        @Override
        Map<String, @Nullable Object> body() {
            Map<String, @Nullable Object> body = cells("event");
            body.put("traffic_factor", factor);
            body.put("lead", lead);
            return body;
        }
    }

    @Command(
            name = "approve",
            description = "Approves an envelope: in approve mode, moves within it need no further approval.")
    static final class Approve extends AddOnCells {

        @Option(
                names = "--max-cut-db",
                paramLabel = "X",
                description = "The furthest power under baseline. Default: 0.")
        private @Nullable Double maxCutDb;

        @Option(
                names = "--max-raise-db",
                paramLabel = "X",
                description = "The furthest power over baseline. Default: 0.")
        private @Nullable Double maxRaiseDb;

        @Option(
                names = "--within",
                paramLabel = "LEVER=X",
                description = "The furthest from baseline, either way, such as offset=3. May be repeated.")
        private Map<String, Double> reaches = new LinkedHashMap<>();

        @Override
        Map<String, @Nullable Object> body() {
            Map<String, @Nullable Object> body = cells("envelope");
            body.put("max_cut_db", maxCutDb);
            body.put("max_raise_db", maxRaiseDb);
            body.put(
                    "ranges",
                    reaches.entrySet().stream()
                            .map(reach -> Map.of(
                                    "lever", reach.getKey(), "under", reach.getValue(), "over", reach.getValue()))
                            .toList());
            return body;
        }
    }

    @Command(name = "cancel", description = "Ends an entry before its time.")
    static final class Cancel extends ApiCommand {
        @Parameters(index = "0", paramLabel = "DOMAIN", description = "The domain.")
        private String domain = "";

        @Parameters(index = "1", paramLabel = "NUMBER", description = "The entry, as the list shows it.")
        private long id;

        @Override
        void run(ApiClient api) {
            JsonNode entry = api.call("DELETE", ApiClient.path("domains/%s/calendar/%s", domain, id), null);
            report(entry, "Cancelled " + describe(entry) + ".");
        }
    }
}
