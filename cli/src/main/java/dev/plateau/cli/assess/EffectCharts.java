package dev.plateau.cli.assess;

import dev.plateau.cli.Words;
import dev.plateau.solver.assessment.Assessment;
import dev.plateau.solver.assessment.EffectText;
import dev.plateau.solver.assessment.Phase;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the script of an assessment's report draws: each effect in words, and its measure day by day. */
record EffectCharts(List<EffectChart> effects) {
    record EffectChart(
            String measure,
            String label,
            String change,
            String interval,
            String finding,
            String amounts,
            List<DayPoint> days) {}

    record DayPoint(
            LocalDate date, boolean changed, @Nullable Double value) {}

    static EffectCharts of(Assessment assessment) {
        return new EffectCharts(EffectText.of(assessment).stream()
                .map(text -> chart(text, assessment))
                .toList());
    }

    private static EffectChart chart(EffectText text, Assessment assessment) {
        List<DayPoint> days = assessment.days().stream()
                .filter(day -> day.figures().containsKey(text.measure()))
                .map(day -> new DayPoint(
                        day.date(), day.phase() == Phase.WITH, day.figures().get(text.measure())))
                .toList();
        return new EffectChart(
                Words.of(text.measure()),
                text.label(),
                text.change(),
                text.interval(),
                text.finding(),
                text.amounts(),
                days);
    }
}
