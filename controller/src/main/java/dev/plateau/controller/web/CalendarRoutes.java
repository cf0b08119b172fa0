package dev.plateau.controller.web;

import dev.plateau.controller.api.EntryDocument;
import dev.plateau.controller.domain.CalendarEntry;
import dev.plateau.controller.operate.CalendarRequest;
import dev.plateau.controller.operate.DomainActions;
import dev.plateau.controller.operate.DomainView;
import dev.plateau.controller.operate.Operations;
import dev.plateau.model.lever.Lever;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A domain's calendar: freezes, exclusions, events and approved envelopes. */
final class CalendarRoutes {
    private static final String CALENDAR = Route.DOMAIN + "/calendar";

    private final Operations operations;

    CalendarRoutes(Operations operations) {
        this.operations = operations;
    }

    List<Route> routes() {
        return List.of(
                Route.read(CALENDAR, this::list),
                Route.json(
                        HandlerType.POST,
                        CALENDAR,
                        request -> EntryDocument.of(
                                act(request).schedule(requestIn(request)),
                                view(request).now())),
                Route.json(
                        HandlerType.DELETE,
                        CALENDAR + "/{entry}",
                        request -> ended(act(request).cancel(Route.number(request, "entry")))));
    }

    private static EntryDocument ended(CalendarEntry entry) {
        return EntryDocument.of(entry, entry.until());
    }

    private Paging.Answer list(Context request) {
        Instant now = view(request).now();
        return Paging.list(request, view(request).calendar(), entry -> EntryDocument.of(entry, now));
    }

    private DomainView view(Context request) {
        return operations.view(request.pathParam("domain"));
    }

    private DomainActions act(Context request) {
        return operations.act(request.pathParam("domain"), Caller.of(request).name());
    }

    private static CalendarRequest requestIn(Context request) {
        Members body = Bodies.members(
                request,
                "kind",
                "from",
                "until",
                "duration",
                "reason",
                "cells",
                "sites",
                "traffic_factor",
                "lead",
                "max_cut_db",
                "max_raise_db",
                "ranges");
        Map<String, CalendarEntry.Leeway> ranges = new HashMap<>();
        if (body.number("max_cut_db").or(() -> body.number("max_raise_db")).isPresent()) {
            ranges.put(
                    Lever.POWER.id(),
                    new CalendarEntry.Leeway(
                            body.number("max_cut_db").orElse(0.0),
                            body.number("max_raise_db").orElse(0.0)));
        }
        for (Members range : body.objects("ranges", "lever", "under", "over")) {
            ranges.put(
                    range.text("lever").orElse(""),
                    new CalendarEntry.Leeway(
                            range.number("under").orElse(0.0),
                            range.number("over").orElse(0.0)));
        }
        return new CalendarRequest(
                body.word("kind", CalendarEntry.Kind.class)
                        .orElseThrow(() -> HttpProblem.badRequest("kind must be freeze, exclusion, event or envelope")),
                body.time("from").orElse(null),
                body.time("until").orElse(null),
                body.duration("duration").orElse(null),
                body.reason(),
                body.texts("cells"),
                body.texts("sites"),
                body.number("traffic_factor").orElse(null),
                body.duration("lead").orElse(null),
                ranges);
    }
}
