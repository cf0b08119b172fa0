package dev.plateau.controller.verify;

import dev.plateau.controller.observe.Facts;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * A cell ended well above the peak that was foreseen, by more than the growth of traffic around it explains. Its own
 * earlier load is no measure, because a plan raises quiet cells on purpose.
 */
record LoadRise(Facts facts) implements Symptom {
    @Override
    public Optional<String> on(int cell) {
        double load = facts.now().load()[cell];
        double margin = facts.policy().verify().maxLoadRise();
        double foreseen =
                Math.max(facts.recollection().foreseenPeak(), facts.before().load()[cell]);
        if (!(load > foreseen + margin)) {
            return Optional.empty();
        }
        double growth = growth(new int[] {cell}) * growth(facts.borders(cell).toArray());
        return load > foreseen * growth + margin
                ? Optional.of(String.format(
                        Locale.ROOT, "its load rose to %.2f where at most %.2f was foreseen", load, foreseen))
                : Optional.empty();
    }

    private double growth(int[] cells) {
        double ratio = TrafficLoss.ratio(facts, Arrays.stream(cells));
        return ratio > 1 ? ratio : 1;
    }
}
