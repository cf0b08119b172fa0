package dev.plateau.solver.planning;

import dev.plateau.solver.planning.GainRange.Range;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Plans without some days and judges on them, until every day has been left out once. */
final class HeldOutDays {
    private static final int FEWEST_DAYS = 4;

    /** Every third day, so that each plan keeps weekdays and a day of the weekend. */
    private static final int FOLDS = 3;

    /** The plans only have to be as good as the days are alike. */
    private static final double TOLERANCE = 1e-3;

    private HeldOutDays() {}

    static Optional<GainRange> judge(Model model, PlanRequest request, boolean calibrated) {
        List<LocalDate> dates = model.demand.periods().stream()
                .flatMap(period -> model.start(period).stream())
                .map(OffsetDateTime::toLocalDate)
                .toList();
        List<LocalDate> days = dates.stream().distinct().toList();
        if (days.size() < FEWEST_DAYS || !model.present().isFinite()) {
            return Optional.empty();
        }
        PlanRequest rough = request.toBuilder()
                .solve(request.solve().toBuilder()
                        .tolerance(Math.max(TOLERANCE, request.tolerance()))
                        .build())
                .build();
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
            folds.add(new Fold(
                    judged.present(),
                    judged.forecast(new Planning(model.select(seen), rough)
                            .run()
                            .after()
                            .settings())));
        }
        return Optional.of(new GainRange(
                days.size(),
                range(folds, Forecast::peak),
                range(folds, Forecast::congested),
                range(folds, Forecast::throughputKbps)));
    }

    private static Range range(List<Fold> folds, ToDoubleFunction<Forecast> figure) {
        double[] changes = folds.stream()
                .mapToDouble(fold -> figure.applyAsDouble(fold.after) / figure.applyAsDouble(fold.before) - 1)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return changes.length == 0 ? new Range(0, 0) : new Range(changes[0], changes[changes.length - 1]);
    }

    private record Fold(Forecast before, Forecast after) {}
}
