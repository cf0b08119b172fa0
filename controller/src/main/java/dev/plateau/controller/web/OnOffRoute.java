package dev.plateau.controller.web;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.plateau.controller.config.OnOffDays;
import dev.plateau.controller.operate.MeasuredGain;
import dev.plateau.controller.operate.OnOffView;
import dev.plateau.controller.operate.Operations;
import dev.plateau.solver.assessment.Assessment;
import dev.plateau.solver.assessment.EffectText;
import dev.plateau.solver.assessment.Measure;
import dev.plateau.solver.assessment.MeasuredEffect;
import dev.plateau.solver.assessment.Phase;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A domain's coming on and off days, and the gain that the past ones show. */
final class OnOffRoute {
    private static final int DAYS_AHEAD = 14;

    private record Kept(Object version, Gain gain) {}

    private record Document(
            boolean enabled,
            List<Coming> schedule,
            @JsonUnwrapped Gain gain) {}

    private record Coming(LocalDate date, Instant startsAt, boolean on) {}

    private record Gain(
            String verdict,
            int daysOn,
            int daysOff,
            double trafficChange,
            Map<Measure, Finding> effects,
            List<Past> days,
            List<String> warnings) {}

    private record Finding(
            double estimate,
            double low,
            double high,
            boolean shown,
            MeasuredEffect.Bound bound,
            double measured,
            double expected,
            String label,
            String change,
            String interval,
            String finding) {}

    private record Past(
            LocalDate date, boolean on, @JsonAnyGetter Map<Measure, Double> figures) {}

    private final Operations operations;

    /** Dashboards ask after every cycle, and the gain changes once a day. */
    private final Map<String, Kept> byDomain = new ConcurrentHashMap<>();

    OnOffRoute(Operations operations) {
        this.operations = operations;
    }

    Route route() {
        return Route.read(Route.DOMAIN + "/on-off-days", request -> document(request.pathParam("domain")));
    }

    private Document document(String domain) {
        OnOffView view = operations.view(domain).onOffDays();
        OnOffDays days = view.days();
        Object version = view.version();
        Kept kept = byDomain.compute(
                domain,
                (name, old) ->
                        old != null && old.version().equals(version) ? old : new Kept(version, gain(view.gain())));
        List<Coming> coming = view.today().filter(today -> days.enabled()).stream()
                .flatMap(today -> today.datesUntil(today.plusDays(DAYS_AHEAD)))
                .map(day -> new Coming(day, days.startOf(day), days.isOn(day)))
                .toList();
        return new Document(days.enabled(), coming, kept.gain());
    }

    private static Gain gain(MeasuredGain gain) {
        Assessment assessment = gain.assessment();
        Map<Measure, Finding> effects = new LinkedHashMap<>();
        EffectText.of(assessment).forEach(text -> effects.put(text.measure(), finding(text)));
        return new Gain(
                EffectText.verdict(assessment),
                assessment.dayCount(Phase.WITH),
                assessment.dayCount(Phase.WITHOUT),
                assessment.trafficGrowth(),
                effects,
                assessment.days().stream()
                        .map(day -> new Past(day.date(), day.phase() == Phase.WITH, day.figures()))
                        .toList(),
                Stream.concat(gain.cautions().stream(), assessment.warnings().stream())
                        .toList());
    }

    private static Finding finding(EffectText text) {
        MeasuredEffect effect = text.effect();
        return new Finding(
                effect.estimate(),
                effect.low(),
                effect.high(),
                effect.isShown(),
                effect.bound(),
                effect.measured(),
                effect.expected(),
                text.label(),
                text.change(),
                text.interval(),
                text.finding());
    }
}
