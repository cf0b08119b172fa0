package dev.plateau.cli.assess;

import static dev.plateau.cli.report.Text.format;
import static dev.plateau.cli.report.Text.several;

import dev.plateau.cli.report.ReportFrame;
import dev.plateau.cli.report.ReportFrame.Tone;
import dev.plateau.cli.report.ReportPage;
import dev.plateau.cli.report.Text;
import dev.plateau.solver.assessment.Assessment;
import dev.plateau.solver.assessment.CellGroups;
import dev.plateau.solver.assessment.EffectText;
import dev.plateau.solver.assessment.Phase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What one run of {@code plateau assess} found, as a summary, as JSON and as a report.
 *
 * @param data sentences on where the counters come from
 * @param controls a sentence on what tells the change from anything else
 * @param assessment of the changed cells and their neighbours together, since one can gain at the other's cost
 * @param changed the changed cells, where they are not all
 */
record Assessed(
        String source,
        String title,
        String data,
        String controls,
        Optional<SleepChange.Figures> sleep,
        CellGroups groups,
        Assessment assessment,
        Optional<Changed> changed,
        List<String> cautions,
        List<String> notes) {

    /** The names of the changed cells and of their neighbours, and the effects on the changed ones alone. */
    record Changed(List<String> names, List<String> neighbours, Assessment alone) {}

    private static final String METHOD =
            "Each period is compared with the same hour of the same kind of day (weekday or"
                    + " weekend), at like traffic. The intervals come from how much the days differ.";

    String summary() {
        Text text = new Text().line(source + ": " + scope()).line(EffectText.verdict(assessment));
        warnings().forEach(warning -> text.line("WARNING: " + warning));
        list(text.gap(), assessment);
        sleep.ifPresent(figures -> text.gap().line(figures.sentence()));
        changed.ifPresent(cells -> text.gap().line("Changed:").list(cells.names));
        withNeighbours().ifPresent(cells -> {
            text.line("Their neighbours:").list(cells.neighbours);
            list(text.gap().line("The changed cells alone, which may have gained or lost users:"), cells.alone);
        });
        return text.gap().line(controls).toString();
    }

    AssessDocument document() {
        return new AssessDocument(
                EffectText.verdict(assessment),
                AssessDocument.effects(changed.map(Changed::alone).orElse(assessment)),
                withNeighbours().isPresent() ? AssessDocument.effects(assessment) : null,
                changed.map(Changed::names).orElse(null),
                changed.map(Changed::neighbours).orElse(null),
                assessment.dayCount(Phase.WITHOUT),
                assessment.dayCount(Phase.WITH),
                assessment.trafficGrowth(),
                groups.measured().size(),
                groups.area().size() - groups.measured().size(),
                groups.controls().size(),
                sleep.orElse(null),
                warnings(),
                notes);
    }

    void writeReport(Path file) {
        boolean harm = EffectText.of(assessment).stream().anyMatch(EffectText::isHarm);
        boolean gain = EffectText.of(assessment).stream().anyMatch(EffectText::isGain);
        String badge = harm ? (gain ? "MIXED" : "WORSE") : gain ? "BETTER" : "NO EFFECT SHOWN";
        Tone tone = harm && !gain ? Tone.BAD : gain && !harm && warnings().isEmpty() ? Tone.GOOD : Tone.DOUBTFUL;
        Map<String, List<String>> basis = new LinkedHashMap<>();
        basis.put("Data", List.of(scope() + ".", data));
        basis.put("Sleep", sleep.map(SleepChange.Figures::sentence).stream().toList());
        basis.put("Method", List.of(METHOD, controls));
        changed.ifPresent(cells -> basis.put("Changed", List.of(String.join(", ", cells.names))));
        withNeighbours().ifPresent(cells -> {
            basis.put("Neighbours", List.of(String.join(", ", cells.neighbours)));
            basis.put(
                    "The changed cells alone",
                    EffectText.of(cells.alone).stream()
                            .map(effect -> effect.label() + " " + effect.change() + " (" + effect.interval() + ").")
                            .toList());
        });
        basis.put("Notes", notes);
        ReportPage.ASSESSMENT.write(
                file,
                new ReportFrame(source, title, badge, tone, EffectText.verdict(assessment), warnings(), basis),
                EffectCharts.of(assessment));
    }

    private Optional<Changed> withNeighbours() {
        return changed.filter(cells -> !cells.neighbours.isEmpty());
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>(cautions);
        warnings.addAll(assessment.warnings());
        return warnings;
    }

    private String scope() {
        return format(
                "%s%s, %s without the change and %,d with it; traffic %+.1f%%",
                several(groups.measured().size(), changed.isPresent() ? "changed cell" : "cell"),
                withNeighbours()
                        .map(cells -> " and " + several(cells.neighbours.size(), "neighbour") + " together")
                        .orElse(""),
                several(assessment.dayCount(Phase.WITHOUT), "day"),
                assessment.dayCount(Phase.WITH),
                100 * assessment.trafficGrowth());
    }

    private static void list(Text text, Assessment assessment) {
        for (EffectText effect : EffectText.of(assessment)) {
            text.fact(effect.label(), "%s (%s): %s", effect.change(), effect.interval(), effect.finding());
            text.fact("", "%s", effect.amounts());
        }
    }
}
