package dev.plateau.controller.guard;

import dev.plateau.controller.domain.Purpose;
import java.util.Locale;
import java.util.Optional;

/** Refuses what the other guards left of a move if it is worse than not moving: half a plan can be. */
final class NoWorse implements Veto<Draft> {
    private static final double NEGLIGIBLE_LOAD = 0.002;

    @Override
    public String name() {
        return "no-worse";
    }

    @Override
    public Optional<String> objection(Draft draft) {
        // A plan may itself give some of the gain back, as it does on the way to baseline.
        double acceptable = Math.max(draft.peakNow(), draft.plannedPeak()) + NEGLIGIBLE_LOAD;
        if (draft.purpose() == Purpose.RETURN) {
            acceptable = Math.max(acceptable, draft.facts().policy().goal().triggerLoad());
        }
        return draft.loads() != null && draft.peak() <= acceptable
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "What the guards left of the move would raise the peak from %.3f to %.3f.",
                        draft.peakNow(),
                        draft.peak()));
    }
}
