package dev.plateau.cli.solve;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.plateau.solver.planning.Coverage;
import dev.plateau.solver.planning.Distribution;
import dev.plateau.solver.planning.Forecast;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The members that say what a plan does, in the JSON of both {@code solve} and {@code evaluate}. */
record PredictionDocument(
        int congestedBefore,
        int congested,
        double throughputBeforeKbps,
        double throughputKbps,
        @JsonUnwrapped EnergyDocument energy,
        double edgeSinrDb,
        double edgeShareBefore,
        double edgeShare,
        List<OverloadedCell> overloaded,
        List<WorsePeriod> busyPeriodsWorse,
        @Nullable List<WorstPeriod> worstPeriods,
        @Nullable Levels coverage) {

    record OverloadedCell(String cell, double loadBefore, double load, boolean pushedOver, double unservedKbps) {
        static OverloadedCell of(Overload overload, CaseModel model) {
            return new OverloadedCell(
                    model.name(overload.cell()),
                    overload.loadBefore(),
                    overload.load(),
                    overload.isPushedOver(),
                    overload.unservedKbps());
        }
    }

    record WorsePeriod(Optional<String> time, double peakBefore, double peak) {}

    record WorstPeriod(
            String cell, Optional<String> timeBefore, double loadBefore, Optional<String> time, double load) {
        static WorstPeriod of(Prediction prediction, int cell) {
            Forecast before = prediction.before();
            Forecast after = prediction.after();
            return new WorstPeriod(
                    prediction.model().name(cell),
                    start(before, before.worstPeriod(cell)),
                    before.load(before.worstPeriod(cell), cell),
                    start(after, after.worstPeriod(cell)),
                    after.load(after.worstPeriod(cell), cell));
        }
    }

    record Levels(
            Percentiles rsrpBeforeDbm,
            Percentiles rsrpDbm,
            Percentiles sinrBeforeDb,
            Percentiles sinrDb,
            double strongestCellChangedShare,
            double handoverShare) {
        static Levels of(Coverage coverage) {
            return new Levels(
                    Percentiles.of(coverage.rsrpBeforeDbm()),
                    Percentiles.of(coverage.rsrpAfterDbm()),
                    Percentiles.of(coverage.sinrBeforeDb()),
                    Percentiles.of(coverage.sinrAfterDb()),
                    coverage.strongestCellChangedShare(),
                    coverage.handoverShare());
        }
    }

    record Percentiles(double p5, double p25, double p50, double p75, double p95) {
        static Percentiles of(Distribution levels) {
            return new Percentiles(
                    levels.percentile(5),
                    levels.percentile(25),
                    levels.percentile(50),
                    levels.percentile(75),
                    levels.percentile(95));
        }
    }

    static PredictionDocument of(Prediction prediction) {
        CaseModel model = prediction.model();
        Forecast before = prediction.before();
        Forecast after = prediction.after();
        return new PredictionDocument(
                before.congested(),
                after.congested(),
                before.throughputKbps(),
                after.throughputKbps(),
                EnergyDocument.of(prediction),
                prediction.edge().sinrDb(),
                prediction.edge().before(),
                prediction.edge().after(),
                prediction.overloads().stream()
                        .map(overload -> OverloadedCell.of(overload, model))
                        .toList(),
                prediction.worsenedPeriods().stream()
                        .map(period -> new WorsePeriod(start(after, period), before.peak(period), after.peak(period)))
                        .toList(),
                model.periods().isEmpty()
                        ? null
                        : model.read().cellsAsListed().stream()
                                .map(cell -> WorstPeriod.of(prediction, cell))
                                .toList(),
                prediction.coverage().map(Levels::of).orElse(null));
    }

    private static Optional<String> start(Forecast forecast, int period) {
        return forecast.start(period).map(DateTimeFormatter.ISO_OFFSET_DATE_TIME::format);
    }
}
