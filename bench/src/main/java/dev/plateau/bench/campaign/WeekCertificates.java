package dev.plateau.bench.campaign;

import static dev.plateau.bench.campaign.CommandLines.json;
import static dev.plateau.bench.campaign.CommandLines.plateau;
import static dev.plateau.bench.campaign.CommandLines.python;

import com.fasterxml.jackson.databind.JsonNode;
import dev.plateau.bench.Scorecard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * How close a week's plans come to their bounds, as {@code check_week.py} recomputes both with code of its own: 48 cells
 * and 168 hours, within 6 dB, with and without a rate curve. Argument: the number of weeks (20).
 */
public final class WeekCertificates {
    private static final List<Object> CURVE =
            List.of("--link-efficiency", 0.75, "--top-bits-per-hz", 5.5, "--reference-signal-share", 0.1);

    private WeekCertificates() {}

    public static void main(String[] arguments) throws IOException {
        Scorecard card = new Scorecard();
        double peakGap = 0;
        double costGap = 0;
        double misstated = 0;
        for (int seed = 1; seed <= Scorecard.seeds(arguments, 20); seed++) {
            try (Scratch scratch = new Scratch()) {
                Path week = scratch.folder();
                python("make_case.py", "macro", week, "--days", 7, "--cell-mbps", 12, "--seed", seed);
                for (List<Object> curve : List.of(List.of(), CURVE)) {
                    Gap peak = gap(week, "peak", "peak", curve);
                    Gap cost = gap(week, "throughput", "cost", curve);
                    card.line(
                            "week %2d %-7s peak %.1e, cost %.1e",
                            seed, curve.isEmpty() ? "Shannon" : "curve", peak.toBound, cost.toBound);
                    peakGap = Math.max(peakGap, peak.toBound);
                    costGap = Math.max(costGap, cost.toBound);
                    misstated = Math.max(misstated, Math.max(peak.toClaim, cost.toClaim));
                }
            }
        }
        card.atMost("greatest gap of the peak", peakGap, 1e-4);
        card.atMost("greatest gap of the cost", costGap, 1e-3);
        card.atMost("greatest error in a stated peak or cost", misstated, 1e-4);
        System.exit(card.exitCode());
    }

    /** Both are relative to the recomputed figure. */
    private record Gap(double toBound, double toClaim) {}

    private static Gap gap(Path week, String objective, String figure, List<Object> curve) throws IOException {
        Path plan = week.resolve("plan.csv");
        JsonNode claimed = json(plateau(
                "solve",
                week,
                "--objective",
                objective,
                "--max-cut-db",
                6,
                "--no-analysis",
                "--json",
                "--out",
                plan,
                curve));
        JsonNode checked = json(python("check_week.py", week, plan, "--max-cut-db", 6, curve));
        if (!checked.get("within_limits").asBoolean()) {
            throw new IllegalStateException("the plan for " + objective + " breaks its limits: " + checked);
        }
        double value = checked.get(figure).asDouble();
        return new Gap(
                1 - checked.get(figure + "_bound").asDouble() / value,
                Math.abs(1 - claimed.get(figure).asDouble() / value));
    }
}
