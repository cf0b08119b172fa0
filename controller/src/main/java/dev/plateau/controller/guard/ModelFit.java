package dev.plateau.controller.guard;

import java.util.Locale;
import java.util.Optional;

/** Refuses to plan with a model that failed to foresee the loads that were just measured. */
final class ModelFit implements Veto<Draft> {
    @Override
    public String name() {
        return "model-fit";
    }

    @Override
    public Optional<String> objection(Draft draft) {
        double error = draft.estimate().predictionError().orElse(0);
        double limit = draft.facts().policy().data().maxPredictionError();
        return error <= limit
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "The model missed the measured loads by %.3f RMS; the limit is %.3f.",
                        error,
                        limit));
    }
}
