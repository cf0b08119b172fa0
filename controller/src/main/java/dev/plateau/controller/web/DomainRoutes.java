package dev.plateau.controller.web;

import static dev.plateau.controller.web.Route.API;
import static dev.plateau.controller.web.Route.DOMAIN;
import static dev.plateau.controller.web.Route.read;

import dev.plateau.controller.api.CellDocument;
import dev.plateau.controller.api.CycleDocument;
import dev.plateau.controller.api.DomainDocument;
import dev.plateau.controller.api.ProposalDocument;
import dev.plateau.controller.api.RelationDocument;
import dev.plateau.controller.api.WriteDocument;
import dev.plateau.controller.config.DomainConfig;
import dev.plateau.controller.config.Mode;
import dev.plateau.controller.domain.Hold;
import dev.plateau.controller.operate.CellStatus;
import dev.plateau.controller.operate.DomainActions;
import dev.plateau.controller.operate.DomainSummary;
import dev.plateau.controller.operate.DomainView;
import dev.plateau.controller.operate.LiveConfig;
import dev.plateau.controller.operate.Operations;
import dev.plateau.model.lever.Lever;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What can be seen of the domains, and done to them. An action answers with the new state of what it acted on. */
final class DomainRoutes {
    private static final String CELL = DOMAIN + "/cells/{cell}";
    private static final String CYCLE = DOMAIN + "/cycles/{cycle}";
    private static final String PROPOSAL = DOMAIN + "/proposals/{proposal}";

    private final LiveConfig config;
    private final Operations operations;

    DomainRoutes(LiveConfig config, Operations operations) {
        this.config = config;
        this.operations = operations;
    }

    List<Route> routes() {
        return List.of(
                read(
                        API + "/domains",
                        request -> Paging.list(request, config.get().domains(), this::summary)),
                read(DOMAIN, this::domain),
                read(DOMAIN + "/cycles", request -> Paging.history(request, view(request)::cycles, CycleDocument::of)),
                read(CYCLE, this::cycle),
                read(CYCLE + "/writes", this::cycleWrites),
                read(CYCLE + "/offset-writes", this::cycleOffsetWrites),
                read(DOMAIN + "/cells", request -> Paging.ascending(request, view(request)::cells, CellDocument::of)),
                read(CELL, this::cell),
                read(CELL + "/history", this::cellHistory),
                read(CELL + "/writes", this::cellWrites),
                read(
                        CELL + "/relations",
                        request ->
                                Paging.list(request, view(request).relations(cellIn(request)), RelationDocument::of)),
                read(
                        DOMAIN + "/proposals",
                        request -> Paging.history(request, view(request)::proposals, ProposalDocument::brief)),
                read(PROPOSAL, this::proposal),
                new OnOffRoute(operations).route(),
                read(API + "/audit", this::audit),
                post(DOMAIN + "/pause", (act, request) -> act.pause(reasonIn(request)), this::domain),
                post(DOMAIN + "/resume", (act, request) -> act.resume(), this::domain),
                post(
                        DOMAIN + "/restore",
                        (act, request) ->
                                act.restore(Bodies.members(request, "yielded").flag("yielded")),
                        this::domain),
                action(HandlerType.PUT, DOMAIN + "/mode", (act, request) -> act.setMode(modeIn(request)), this::domain),
                post(
                        PROPOSAL + "/approve",
                        (act, request) -> act.approve(Route.number(request, "proposal")),
                        this::proposal),
                post(
                        PROPOSAL + "/reject",
                        (act, request) -> act.reject(Route.number(request, "proposal")),
                        this::proposal),
                post(CELL + "/exclude", (act, request) -> act.exclude(cellIn(request), reasonIn(request)), this::cell),
                post(CELL + "/release", DomainRoutes::release, this::cell));
    }

    private Route post(String path, BiConsumer<DomainActions, Context> act, Function<Context, ?> answer) {
        return action(HandlerType.POST, path, act, answer);
    }

    private Route action(
            HandlerType method, String path, BiConsumer<DomainActions, Context> act, Function<Context, ?> answer) {
        return Route.json(method, path, request -> {
            act.accept(
                    operations.act(
                            request.pathParam("domain"), Caller.of(request).name()),
                    request);
            return answer.apply(request);
        });
    }

    private DomainView view(Context request) {
        return operations.view(request.pathParam("domain"));
    }

    private DomainDocument domain(Context request) {
        return summary(operations.domain(request.pathParam("domain")));
    }

    private DomainDocument summary(DomainConfig domain) {
        return DomainDocument.of(DomainSummary.of(operations, domain));
    }

    private CycleDocument cycle(Context request) {
        return CycleDocument.of(view(request).cycle(Route.number(request, "cycle")));
    }

    private Paging.Answer cycleWrites(Context request) {
        DomainView view = view(request);
        long cycle = view.cycle(Route.number(request, "cycle")).number();
        return Paging.ascending(request, (first, limit) -> view.writes(cycle, first, limit), WriteDocument::of);
    }

    private Paging.Answer cycleOffsetWrites(Context request) {
        DomainView view = view(request);
        return Paging.list(
                request,
                view.writes(view.cycle(Route.number(request, "cycle")).number()).stream()
                        .filter(write -> write.lever().equals(Lever.OFFSET.id()))
                        .toList(),
                WriteDocument::of);
    }

    private CellDocument cell(Context request) {
        return CellDocument.of(view(request).cell(cellIn(request)));
    }

    private Paging.Answer cellHistory(Context request) {
        Map<String, String> units = view(request).cell(cellIn(request)).levers().stream()
                .collect(Collectors.toMap(
                        CellStatus.Standing::lever, CellStatus.Standing::unit, (first, later) -> first));
        return Paging.history(
                request,
                (before, limit) -> view(request).cellHistory(cellIn(request), before, limit),
                point -> CellDocument.Point.of(point, units));
    }

    private Paging.Answer cellWrites(Context request) {
        return Paging.history(
                request,
                (before, limit) -> view(request).cellWrites(cellIn(request), before, limit),
                WriteDocument::of);
    }

    private ProposalDocument proposal(Context request) {
        return ProposalDocument.whole(view(request).proposal(Route.number(request, "proposal")), view(request));
    }

    private Paging.Answer audit(Context request) {
        return Paging.history(
                request,
                (before, limit) -> operations.audit(request.queryParam("domain"), before, limit),
                entry -> entry);
    }

    private static String cellIn(Context request) {
        return request.pathParam("cell");
    }

    private static void release(DomainActions act, Context request) {
        Bodies.members(request, "kind")
                .word("kind", Hold.Kind.class)
                .ifPresentOrElse(kind -> act.release(cellIn(request), kind), () -> act.release(cellIn(request)));
    }

    private static Mode modeIn(Context request) {
        return Bodies.members(request, "mode")
                .word("mode", Mode.class)
                .orElseThrow(() ->
                        HttpProblem.badRequest("mode must be shadow, approve or auto, as in {\"mode\": \"approve\"}"));
    }

    private static String reasonIn(Context request) {
        return Bodies.members(request, "reason").reason();
    }
}
