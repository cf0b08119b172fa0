package dev.plateau.sim.export;

import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.Kpi;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes a period's counters in the list form of TS 28.532, under the names of TS 28.552. */
final class PerformanceFile {
    private static final String NAMESPACE = "http://www.3gpp.org/ftp/specs/archive/28_series/28.532#measData";

    /** For each KPI, the counters of its numerator and its denominator. */
    private static final Map<String, List<String>> KPI_COUNTERS = Map.of(
            "access_success_rate", List.of("RRC.ConnEstabSucc.sum", "RRC.ConnEstabAtt.sum"),
            "drop_rate", List.of("DRB.RelActNbr.sum", "DRB.EstabSucc.sum"),
            "handover_success_rate", List.of("MM.HoExeInterSucc", "MM.HoExeInterReq"));

    private final Writer out;
    private final Instant start;
    private final Instant end;
    private final double seconds;

    PerformanceFile(Writer out, Instant start, Instant end) {
        this.out = out;
        this.start = start;
        this.end = end;
        this.seconds = Duration.between(start, end).toMillis() / 1000.0;
    }

    void write(Map<String, ExportedCell> cells, List<CellMeasurement> measured) throws IOException {
        out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<measDataFile xmlns=\"" + NAMESPACE + "\">\n");
        out.write(
                "<fileHeader fileFormatVersion=\"28.532 V16\" vendorName=\"Plateau simulator\" dnPrefix=\"SubNetwork=1\">");
        out.write("<fileSender/><measData beginTime=\"" + start + "\"/></fileHeader>\n");
        for (CellMeasurement counters : measured) {
            ExportedCell cell = cells.get(counters.getCellId());
            if (cell != null) {
                out.write("<measData><measEntity localDn=\"" + cell.element() + "\"/>\n");
                writeBlock(cell.distributedUnitDn(), radioCounters(cell, counters), counters.getSuspect());
                writeBlock(cell.centralUnitDn(), serviceCounters(counters), counters.getSuspect());
                for (Kpi kpi : counters.getKpisList()) {
                    if (kpi.getName().equals("energy_kwh")) {
                        writeBlock(cell.element(), Map.of("PEE.AvgPower", kpi.getValue() * 3.6e6 / seconds), false);
                    }
                }
                out.write("</measData>\n");
            }
        }
        out.write("<fileFooter><measData endTime=\"" + end + "\"/></fileFooter>\n</measDataFile>\n");
    }

    private static Map<String, Double> radioCounters(ExportedCell cell, CellMeasurement counters) {
        double prbs = cell.info().getPrbs();
        return new TreeMap<>(Map.of(
                "RRU.PrbUsedDl", counters.hasLoad() ? counters.getLoad() * prbs : Double.NaN, "RRU.PrbAvailDl", prbs));
    }

    private Map<String, Double> serviceCounters(CellMeasurement counters) {
        Map<String, Double> values = new TreeMap<>();
        values.put(
                "DRB.PdcpSduVolumeDL",
                counters.hasTrafficKbps() ? counters.getTrafficKbps() * seconds / 1000 : Double.NaN);
        values.put("RRC.ConnMean", counters.hasUsers() ? counters.getUsers() : Double.NaN);
        for (Kpi kpi : counters.getKpisList()) {
            List<String> names = KPI_COUNTERS.get(kpi.getName());
            if (names != null) {
                values.put(names.get(0), Math.rint(kpi.getValue() * kpi.getEventCount()));
                values.put(names.get(1), (double) kpi.getEventCount());
            }
        }
        return values;
    }

    private void writeBlock(String dn, Map<String, Double> values, boolean suspect) throws IOException {
        String results = values.values().stream().map(PerformanceFile::result).collect(Collectors.joining(" "));
        out.write("<measInfo><granPeriod duration=\"PT" + result(seconds) + "S\" endTime=\"" + end + "\"/>");
        out.write("<measTypes>" + String.join(" ", values.keySet()) + "</measTypes>\n");
        out.write("<measValue measObjLdn=\"" + dn + "\"><measResults>" + results + "</measResults>");
        out.write((suspect ? "<suspect>true</suspect>" : "") + "</measValue></measInfo>\n");
    }

    private static String result(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(3, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .toPlainString()
                : "NULL";
    }
}
