package dev.plateau.exports.format;

import dev.plateau.casefile.ReportPlace;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What one handset heard at one moment.
 *
 * @param node the base station that collected it, if the file says
 * @param tag tells this report from others with the same levels, and is the same when the report is delivered again
 * @param demandKbps NaN if the file has none
 */
public record Report(
        String node,
        String tag,
        Optional<Instant> time,
        double demandKbps,
        ReportPlace place,
        Level serving,
        List<Level> neighbours) {

    /** Stands for an ARFCN or PCI that the file does not give. */
    public static final int UNKNOWN = -1;

    /** Whether a report's event type, such as A3, says that something triggered it. Periodic ones have none. */
    static boolean isEvent(String type) {
        return !type.isEmpty() && !type.matches("(?i)nil|null|none|-|mro|period.*");
    }

    /** One cell's level, NaN if missing. The cell is given by a name or identity, or else by ARFCN and PCI. */
    public record Level(String cell, int arfcn, int pci, double rsrpDbm) {}
}
