package dev.plateau.controller.verify;

import dev.plateau.controller.observe.Facts;
import java.util.Locale;
import java.util.Optional;

/** Clearly more of a cell's samples are under the coverage floor. */
record CoverageLoss(Facts facts) implements Symptom {
    @Override
    public Optional<String> on(int cell) {
        double samplesBefore = facts.before().samples()[cell];
        double samplesNow = facts.now().samples()[cell];
        double before = facts.before().weakSamples()[cell] / samplesBefore;
        double now = facts.now().weakSamples()[cell] / samplesNow;
        return now - before > facts.policy().verify().maxCoverageLoss()
                        && Symptom.differ(before, samplesBefore, now, samplesNow)
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "its samples under the coverage floor went from %.0f%% to %.0f%%",
                        100 * before,
                        100 * now))
                : Optional.empty();
    }
}
