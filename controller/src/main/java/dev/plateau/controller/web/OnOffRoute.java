package dev.plateau.controller.web;

import static dev.plateau.controller.web.Documents.array;
import static dev.plateau.controller.web.Documents.object;
import static dev.plateau.controller.web.Documents.rounded;
import static dev.plateau.controller.web.Documents.word;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.plateau.controller.config.OnOffDays;
import dev.plateau.controller.operate.MeasuredGain;
import dev.plateau.controller.operate.OnOffView;
import dev.plateau.controller.operate.Operations;
import dev.plateau.solver.assessment.Assessment;
import dev.plateau.solver.assessment.Effect;
import dev.plateau.solver.assessment.EffectText;
import dev.plateau.solver.assessment.Phase;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A domain's coming on and off days, and the gain that the past ones show. */
final class OnOffRoute {
    private static final int DAYS_AHEAD = 14;

    private record Kept(Object version, ObjectNode gain) {}

    private final Operations operations;

    /** Dashboards ask after every cycle, and the gain changes once a day. */
    private final Map<String, Kept> byDomain = new ConcurrentHashMap<>();

    OnOffRoute(Operations operations) {
        this.operations = operations;
    }

    Route route() {
        return Route.read(Route.DOMAIN + "/on-off-days", request -> document(request.pathParam("domain")));
    }

    private JsonNode document(String domain) {
        OnOffView view = operations.view(domain).onOffDays();
        OnOffDays days = view.days();
        Object version = view.version();
        Kept kept = byDomain.compute(
                domain,
                (name, old) ->
                        old != null && old.version().equals(version) ? old : new Kept(version, gain(view.gain())));
        List<LocalDate> coming = view.today().filter(today -> days.enabled()).stream()
                .flatMap(today -> today.datesUntil(today.plusDays(DAYS_AHEAD)))
                .toList();
        ObjectNode json = object().put("enabled", days.enabled());
        json.set(
                "schedule",
                array(
                        coming,
                        day -> object().put("date", day.toString())
                                .put("starts_at", Documents.time(days.startOf(day)))
                                .put("on", days.isOn(day))));
        return json.setAll(kept.gain());
    }

    private static ObjectNode gain(MeasuredGain gain) {
        Assessment assessment = gain.assessment();
        ObjectNode json = object().put("verdict", EffectText.verdict(assessment))
                .put("days_on", assessment.dayCount(Phase.WITH))
                .put("days_off", assessment.dayCount(Phase.WITHOUT))
                .put("traffic_change", rounded(assessment.trafficGrowth()));
        ObjectNode effects = json.putObject("effects");
        EffectText.of(assessment).forEach(text -> effects.set(word(text.measure()), effect(text)));
        json.set("days", array(assessment.days(), OnOffRoute::day));
        return json.set(
                "warnings",
                array(
                        Stream.concat(gain.cautions().stream(), assessment.warnings().stream())
                                .toList(),
                        TextNode::valueOf));
    }

    private static ObjectNode effect(EffectText text) {
        Effect effect = text.effect();
        return object().put("estimate", rounded(effect.estimate()))
                .put("low", rounded(effect.low()))
                .put("high", rounded(effect.high()))
                .put("shown", effect.isShown())
                .put("bound", word(effect.bound()))
                .put("measured", rounded(effect.measured()))
                .put("expected", rounded(effect.expected()))
                .put("label", text.label())
                .put("change", text.change())
                .put("interval", text.interval())
                .put("finding", text.finding());
    }

    private static ObjectNode day(Assessment.DailyFigures day) {
        ObjectNode json = object().put("date", day.date().toString()).put("on", day.phase() == Phase.WITH);
        day.figures().forEach((measure, figure) -> json.put(word(measure), rounded(figure)));
        return json;
    }
}
