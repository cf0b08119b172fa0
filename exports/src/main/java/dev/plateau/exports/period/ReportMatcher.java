package dev.plateau.exports.period;

import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.format.Report;
import dev.plateau.exports.network.CellFinder;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.network.PciResolver;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Turns a report into a sample, by finding the cells that it names. */
final class ReportMatcher {
    /** RRC reports carry at most 8 neighbours and scanners a few dozen. Beyond this, the strongest are kept. */
    static final int MAX_LINKS = 64;

    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    private final List<ListedCell> cells;
    private final CellFinder finder;
    private final PciResolver pcis;
    private final boolean withOtherCarriers;

    ReportMatcher(List<ListedCell> cells, CellFinder finder, boolean withOtherCarriers) {
        this.withOtherCarriers = withOtherCarriers;
        this.cells = cells;
        this.finder = finder;
        this.pcis = new PciResolver(cells);
    }

    Optional<Sample> match(Report report, FindingCounts tally) {
        Report.Level own = report.serving();
        int serving = finder.serving(report.node(), own.cell(), own.arfcn(), own.pci());
        if (serving == CellFinder.NONE) {
            tally.note(
                    InputFinding.UNKNOWN_SERVING,
                    () -> report.node().isEmpty() ? own.cell() : own.cell() + " of node " + report.node());
            return Optional.empty();
        }
        if (Double.isNaN(own.rsrpDbm())) {
            tally.note(InputFinding.NO_SERVING_LEVEL, cells.get(serving).name());
            return Optional.empty();
        }
        List<Report.Level> strongestFirst = new ArrayList<>(report.neighbours());
        strongestFirst.removeIf(level -> Double.isNaN(level.rsrpDbm()));
        strongestFirst.sort((one, other) -> Double.compare(other.rsrpDbm(), one.rsrpDbm()));
        int[] heard = new int[Math.min(1 + strongestFirst.size(), MAX_LINKS)];
        float[] rsrpDbm = new float[heard.length];
        heard[0] = serving;
        rsrpDbm[0] = (float) own.rsrpDbm();
        int links = 1;
        for (int n = 0; n < strongestFirst.size() && links < heard.length; n++) {
            int cell = neighbour(serving, own, strongestFirst.get(n), tally);
            if (cell >= 0 && !contains(heard, links, cell)) {
                heard[links] = cell;
                rsrpDbm[links++] = (float) strongestFirst.get(n).rsrpDbm();
            }
        }
        return Optional.of(new Sample(
                draw(report, serving),
                report.time().map(Instant::getEpochSecond).orElse(Sample.UNTIMED),
                (float) report.demandKbps(),
                report.place(),
                Arrays.copyOf(heard, links),
                Arrays.copyOf(rsrpDbm, links)));
    }

    /** The cell, or a negative number after noting why there is none. */
    private int neighbour(int serving, Report.Level own, Report.Level level, FindingCounts tally) {
        int ownArfcn = own.arfcn() != Report.UNKNOWN
                ? own.arfcn()
                : cells.get(serving).arfcn().orElse(Report.UNKNOWN);
        int carrier = level.arfcn() == Report.UNKNOWN || level.arfcn() == ownArfcn
                ? CellFinder.NONE
                : pcis.carrierOn(level.arfcn());
        boolean elsewhere = ownArfcn != Report.UNKNOWN && level.arfcn() != Report.UNKNOWN && level.arfcn() != ownArfcn;
        if (elsewhere
                && !(withOtherCarriers
                        && (carrier != CellFinder.NONE || !level.cell().isEmpty()))) {
            tally.add(InputFinding.OTHER_CARRIER, 1);
            return CellFinder.NONE;
        }
        int cell = level.cell().isEmpty()
                ? pcis.resolve(serving, carrier == CellFinder.NONE ? pcis.carrierOf(serving) : carrier, level.pci())
                : finder.serving("", level.cell(), Report.UNKNOWN, Report.UNKNOWN);
        if (cell < 0) {
            tally.note(
                    cell == PciResolver.AMBIGUOUS ? InputFinding.AMBIGUOUS_PCI : InputFinding.UNKNOWN_NEIGHBOUR,
                    () -> (level.cell().isEmpty() ? "PCI " + level.pci() : level.cell()) + " at "
                            + cells.get(serving).name());
        } else if (pcis.carrierOf(cell) == pcis.carrierOf(serving) ? elsewhere : !withOtherCarriers) {
            // A level that its report puts on another carrier must never count as interference.
            tally.add(InputFinding.OTHER_CARRIER, 1);
            return CellFinder.NONE;
        }
        return cell;
    }

    private static boolean contains(int[] cells, int count, int cell) {
        for (int n = 0; n < count; n++) {
            if (cells[n] == cell) {
                return true;
            }
        }
        return false;
    }

    private static long draw(Report report, int serving) {
        long hash = mix(serving, report.time().map(Instant::getEpochSecond).orElse(0L));
        for (int n = 0; n < report.tag().length(); n++) {
            hash = mix(hash, report.tag().charAt(n));
        }
        return mix(hash, Double.doubleToLongBits(report.serving().rsrpDbm()));
    }

    private static long mix(long hash, long value) {
        long mixed = (hash * GOLDEN_RATIO + value) * GOLDEN_RATIO;
        mixed = (mixed ^ mixed >>> 32) * GOLDEN_RATIO;
        return mixed ^ mixed >>> 29;
    }
}
