package dev.plateau.model.calibration;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.calibration.CellFit.Basis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Calibrates to the loads that can be believed. A full reading only bounds a cell's demand from below, so a fit would
 * accept any. One that the cell's traffic is far from explaining is taken as missing, and the fit is made again.
 */
final class Screening {
    /** By this factor a full reading may exceed what the cell's traffic explains. */
    static final double MOST_UNEXPLAINED = 3;

    /** Where samples explain other cells' loads badly too, the worst of those set the standard, all but this share. */
    private static final double ODD_SHARE = 0.1;

    /** No cell averages this over a period, with however many layers. */
    private static final double MOST_BITS_PER_HZ = 50;

    /** A counter in whole percent may hide this much load. */
    private static final double ROUNDED_OFF = 0.01;

    private Screening() {}

    static Calibration fit(Network measured, CalibrationOptions options) {
        CalibrationOptions known = options.orCeilingOf(new LoadCounters(
                1,
                measured.cellCount(),
                (period, cell) -> measured.cell(cell).measuredLoad().orElse(Double.NaN),
                (period, cell) -> measured.cell(cell).trafficKbps().orElse(measured.demandKbps(cell))));
        Calibration fit = new Calibrator(measured, known).run();
        List<Integer> stuck = unexplained(fit);
        if (stuck.isEmpty()) {
            return fit;
        }
        List<Cell> cells = new ArrayList<>(measured.cells());
        for (int cell : stuck) {
            cells.set(cell, cells.get(cell).toBuilder().withoutMeasuredLoad().build());
        }
        return new Calibrator(measured.withCells(cells), known).run().withStuckCells(stuck);
    }

    static Calibration fit(Network measured, Periods periods, CalibrationOptions options) {
        LoadCounters counters =
                new LoadCounters(periods.count(), periods.cellCount(), periods::measuredLoad, periods::trafficKbps);
        CalibrationOptions known = options.orCeilingOf(counters);
        BitSet[] tooLow = new BitSet[periods.cellCount()];
        Arrays.setAll(tooLow, cell -> tooLow(measured.cell(cell), periods, cell));
        Periods moving =
                periods.withoutLoads((period, cell) -> counters.isStuck(period, cell) || tooLow[cell].get(period));
        PeriodCalibrator first = new PeriodCalibrator(measured, moving, known);
        Calibration fit = first.run();
        Periods believed = moving.withoutLoads(first::isUnexplained);
        if (!cellsThatLostLoads(moving, believed).isEmpty()) {
            fit = new PeriodCalibrator(measured, believed, known).run();
        }
        return fit.withStuckCells(cellsThatLostLoads(periods, believed));
    }

    /** The cells that read full although their samples give far less, even after allowing for what other cells' do. */
    static List<Integer> unexplained(Calibration fit) {
        List<CellFit> cells = fit.cells();
        double[] excesses = cells.stream()
                .filter(cell -> cell.basis() == Basis.FITTED)
                .mapToDouble(Screening::excess)
                .sorted()
                .toArray();
        double most = excesses.length < FitVerdict.FEWEST_LOADS
                ? 1 / FitVerdict.LOWEST_EFFICIENCY
                : MOST_UNEXPLAINED * Math.max(1, excesses[(int) ((1 - ODD_SHARE) * (excesses.length - 1))]);
        return IntStream.range(0, cells.size())
                .filter(cell -> cells.get(cell).basis() == Basis.SATURATED && excess(cells.get(cell)) > most)
                .boxed()
                .toList();
    }

    /** The periods in which the blocks in use cannot have carried the traffic. If most are such, units are wrong instead. */
    private static BitSet tooLow(Cell cell, Periods periods, int index) {
        double mostKbps = MOST_BITS_PER_HZ * cell.prbs() * cell.prbBandwidthKhz();
        BitSet found = new BitSet(0);
        int read = 0;
        for (int period = 0; period < periods.count(); period++) {
            double load = periods.measuredLoad(period, index);
            read += load >= 0 ? 1 : 0;
            found.set(period, periods.trafficKbps(period, index) > mostKbps * (load + ROUNDED_OFF));
        }
        return 2 * found.cardinality() < read ? found : new BitSet(0);
    }

    private static double excess(CellFit cell) {
        return cell.measuredLoad().orElseThrow() / cell.reportedLoad();
    }

    private static List<Integer> cellsThatLostLoads(Periods before, Periods after) {
        List<Integer> cells = new ArrayList<>();
        for (int cell = 0; cell < before.cellCount(); cell++) {
            for (int period = 0; period < before.count(); period++) {
                if (Double.isNaN(after.measuredLoad(period, cell)) && before.measuredLoad(period, cell) >= 0) {
                    cells.add(cell);
                    break;
                }
            }
        }
        return cells;
    }
}
