package dev.plateau.solver.planning;

import dev.plateau.solver.planning.GainRange.Range;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Plans without some days and judges on them, until every day has been left out once. */
final class HeldOutDays {
    /** With fewer, a plan would be made from one or two. */
    private static final int FEWEST_DAYS = 4;

    /** Every third day, so that each plan keeps weekdays and a day of the weekend. */
    private static final int FOLDS = 3;

    /** The plans only have to be as good as the days are alike. */
    private static final double TOLERANCE = 1e-3;

    /**
     * Other days show how traffic varies, but not where a model fitted to reports is wrong. On networks that we did not
     * model, plans fell short of their promise by up to about this share of it.
     */
    private static final double MODEL_DOUBT = 0.55;

    /** There, even the greatest promises for the peak fell short by no more than about ten points. */
    private static final double MOST_PEAK_DOUBT = 0.1;

    private HeldOutDays() {}

    static Optional<GainRange> judge(Model model, PlanRequest request) {
        List<LocalDate> dates = model.demand.periods().stream()
                .flatMap(period -> model.start(period).stream())
                .map(OffsetDateTime::toLocalDate)
                .toList();
        List<LocalDate> days = dates.stream().distinct().toList();
        if (days.size() < FEWEST_DAYS || !model.present().isFinite()) {
            return Optional.empty();
        }
        PlanRequest rough = request.with(solve -> solve.tolerance(Math.max(TOLERANCE, request.tolerance())));
        List<Fold> folds = new ArrayList<>();
        for (int number = 0; number < FOLDS; number++) {
            int fold = number;
            int[] seen = IntStream.range(0, dates.size())
                    .filter(row -> days.indexOf(dates.get(row)) % FOLDS != fold)
                    .toArray();
            int[] unseen = IntStream.range(0, dates.size())
                    .filter(row -> Arrays.binarySearch(seen, row) < 0)
                    .toArray();
            Model judged = model.select(unseen);
            Forecast planned = new Planning(model.select(seen), rough).run().after();
            folds.add(new Fold(judged.present(), judged.forecast(planned.settings())));
        }
        double doubt = model.isCalibrated() ? MODEL_DOUBT : 0;
        return Optional.of(new GainRange(
                days.size(),
                range(folds, Forecast::peak, doubt, MOST_PEAK_DOUBT),
                range(folds, Forecast::congested, doubt, 1),
                range(folds, Forecast::throughputKbps, doubt, Double.POSITIVE_INFINITY)));
    }

    /** From the least to the greatest change among the folds, and towards no change by a share of their mean. */
    private static Range range(List<Fold> folds, ToDoubleFunction<Forecast> figure, double doubt, double mostDoubt) {
        DoubleSummaryStatistics changes = folds.stream()
                .mapToDouble(fold -> figure.applyAsDouble(fold.after) / figure.applyAsDouble(fold.before) - 1)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (changes.getCount() == 0) {
            return new Range(0, 0);
        }
        double mean = changes.getAverage();
        changes.accept(mean - Math.copySign(Math.min(mostDoubt, doubt * Math.abs(mean)), mean));
        return new Range(changes.getMin(), changes.getMax());
    }

    private record Fold(Forecast before, Forecast after) {}
}
