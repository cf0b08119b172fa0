package dev.plateau.exports;

import dev.plateau.casefile.ReportPlace;
import dev.plateau.casefile.table.TableWriter;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.period.Collector;
import dev.plateau.exports.period.FindingCounts;
import dev.plateau.exports.period.OrderedWork;
import dev.plateau.exports.period.Sample;
import dev.plateau.exports.period.SamplePool;
import dev.plateau.exports.predict.Predictor;
import dev.plateau.model.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Predicate;

/** A case's samples: each cell's pooled reports and, if asked for and they are too few, predicted ones. */
final class SamplesDraft {
    /** With fewer, the mean of a cell's spectral efficiency is uncertain by over a tenth. */
    private static final int FEWEST_REPORTS = 30;

    private static final int PREDICTED_PER_CELL = 400;

    /** A level must not be rounded up to 0, which a case may not hold. */
    private static final double STRONGEST_WRITTEN_DBM = -0.01;

    private record Share(int cell, Optional<SamplePool> pool, int toPredict) {}

    private final List<Cell> cells;
    private final Optional<Predictor> predictor;
    private final Optional<LongFunction<String>> periodOf;
    private final FindingCounts tally;
    private final List<Share> shares = new ArrayList<>();
    private final boolean anyPredicted;
    private final boolean anyAdvance;
    private final boolean anyPosition;

    /** {@code periodOf} spells the period of a second since 1970, if the case has several. Any thread may call it. */
    SamplesDraft(
            List<Cell> cells,
            Map<Integer, SamplePool> pools,
            Optional<Predictor> predictor,
            Optional<LongFunction<String>> periodOf,
            FindingCounts tally) {
        this.cells = cells;
        this.predictor = predictor;
        this.periodOf = periodOf;
        this.tally = tally;
        for (int index = 0; index < cells.size(); index++) {
            plan(index, Optional.ofNullable(pools.get(index)));
        }
        anyPredicted = shares.stream().anyMatch(share -> share.toPredict > 0);
        anyAdvance = anyReport(ReportPlace::hasAdvance);
        anyPosition = anyReport(ReportPlace::hasPosition)
                || shares.stream()
                        .anyMatch(share -> share.toPredict > 0
                                && cells.get(share.cell).latitudeDeg().isPresent());
    }

    boolean isEmpty() {
        return shares.isEmpty();
    }

    List<String> header() {
        List<String> header = new ArrayList<>(List.of("sample", "cell", "rsrp_dbm", "serving", "demand_kbps"));
        periodOf.ifPresent(any -> header.add("time"));
        if (anyPredicted) {
            header.add("predicted");
        }
        if (anyAdvance) {
            header.add("timing_advance");
        }
        if (anyPosition) {
            header.addAll(List.of("lat", "lon"));
        }
        return header;
    }

    void write(TableWriter table) {
        int threads = Runtime.getRuntime().availableProcessors();
        try (OrderedWork work = new OrderedWork(threads, 4L * threads)) {
            long numbered = 0;
            for (Share share : shares) {
                long before = numbered;
                numbered += share.pool.map(SamplePool::size).orElse(0) + share.toPredict;
                work.add(1, () -> {
                    List<Sample> reports = share.pool.map(SamplePool::samples).orElse(List.of());
                    List<Sample> predicted = share.toPredict == 0
                            ? List.of()
                            : predictor.orElseThrow().draw(share.cell, share.toPredict);
                    TableWriter rows = rowsOf(share, before, reports, predicted);
                    return () -> {
                        table.add(rows);
                        count(share, reports, predicted);
                    };
                });
            }
            work.finish();
        }
    }

    private boolean anyReport(Predicate<ReportPlace> test) {
        return shares.stream().flatMap(share -> share.pool.stream()).anyMatch(pool -> pool.anyPlace(test));
    }

    private void plan(int index, Optional<SamplePool> pool) {
        Cell cell = cells.get(index);
        int reports = pool.map(SamplePool::size).orElse(0);
        boolean wanted =
                predictor.isPresent() && reports + pool.map(SamplePool::thinned).orElse(0L) < FEWEST_REPORTS;
        if (wanted && !predictor.get().isPlaced(index)) {
            tally.note(InputFinding.NO_POSITION, cell.name());
        }
        if (wanted && predictor.get().isPlaced(index) && cell.trafficKbps().isPresent()) {
            int count = Math.max(FEWEST_REPORTS, Math.min(PREDICTED_PER_CELL, Collector.MAX_SAMPLES / cells.size()));
            shares.add(new Share(index, pool, count - reports));
        } else if (pool.isEmpty()) {
            tally.note(InputFinding.NO_REPORTS, cell.name());
        } else if (Double.isNaN(pool.get().demandScale()) && cell.trafficKbps().isEmpty()) {
            pool.get().samples().forEach(sample -> tally.note(InputFinding.NO_TRAFFIC, cell.name()));
        } else {
            shares.add(new Share(index, pool, 0));
        }
    }

    /** Beside predicted samples, reports lose their own demand: all share the cell's traffic. */
    private TableWriter rowsOf(Share share, long samplesBefore, List<Sample> reports, List<Sample> predicted) {
        double scale =
                predicted.isEmpty() ? share.pool.map(SamplePool::demandScale).orElse(Double.NaN) : Double.NaN;
        TableWriter rows = TableWriter.part();
        long number = samplesBefore;
        for (Sample report : reports) {
            write(rows, ++number, report, scale, false);
        }
        for (Sample sample : predicted) {
            write(rows, ++number, sample, Double.NaN, true);
        }
        return rows;
    }

    private void count(Share share, List<Sample> reports, List<Sample> predicted) {
        reports.forEach(report -> tally.add(InputFinding.NEIGHBOUR, report.cells().length - 1));
        tally.add(InputFinding.REPORT, reports.size());
        tally.add(InputFinding.THINNED, share.pool.map(SamplePool::thinned).orElse(0L));
        tally.add(InputFinding.PREDICTED_SAMPLE, predicted.size());
        Cell cell = cells.get(share.cell);
        if (!predicted.isEmpty()) {
            tally.note(InputFinding.PREDICTED_CELL, cell.name());
            if (cell.azimuthDeg().isEmpty()) {
                tally.note(InputFinding.NO_AZIMUTH, cell.name());
            }
        } else if (reports.isEmpty()) {
            tally.note(InputFinding.NO_REPORTS, cell.name());
        }
    }

    private void write(TableWriter table, long number, Sample sample, double demandScale, boolean predicted) {
        for (int link = 0; link < sample.cells().length; link++) {
            boolean serving = link == 0;
            table.number(number)
                    .text(cells.get(sample.cells()[link]).name())
                    .number(Math.min(sample.rsrpDbm()[link], STRONGEST_WRITTEN_DBM), 2)
                    .number(serving ? 1 : 0)
                    .number(serving ? sample.demandKbps() * demandScale : Double.NaN, 3);
            if (periodOf.isPresent()) {
                table.text(
                        serving && sample.epochSecond() != Sample.UNTIMED
                                ? periodOf.get().apply(sample.epochSecond())
                                : "");
            }
            if (anyPredicted) {
                table.text(serving && predicted ? "1" : "");
            }
            ReportPlace place = serving ? sample.place() : ReportPlace.UNKNOWN;
            if (anyAdvance) {
                table.number(place.timingAdvance());
            }
            if (anyPosition) {
                table.number(place.latitudeDeg(), 6).number(place.longitudeDeg(), 6);
            }
            table.endRow();
        }
    }
}
