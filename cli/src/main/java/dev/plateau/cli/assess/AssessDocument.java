package dev.plateau.cli.assess;

import dev.plateau.cli.Words;
import dev.plateau.solver.assessment.Assessment;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What {@code assess --json} prints. */
record AssessDocument(
        String verdict,
        Map<String, EffectFigures> effects,
        @Nullable Map<String, EffectFigures> effectsWithNeighbours,
        @Nullable List<String> cellNames,
        @Nullable List<String> neighbourNames,
        int daysBefore,
        int daysAfter,
        double trafficChange,
        int cells,
        int neighbours,
        int controls,
        SleepChange.@Nullable Figures sleep,
        List<String> warnings,
        List<String> notes) {

    record EffectFigures(
            double estimate, double low, double high, boolean shown, String bound, double measured, double expected) {}

    static Map<String, EffectFigures> effects(Assessment assessment) {
        Map<String, EffectFigures> effects = new LinkedHashMap<>();
        assessment
                .effects()
                .forEach((measure, effect) -> effects.put(
                        Words.of(measure),
                        new EffectFigures(
                                effect.estimate(),
                                effect.low(),
                                effect.high(),
                                effect.isShown(),
                                Words.of(effect.bound()),
                                effect.measured(),
                                effect.expected())));
        return effects;
    }
}
