package dev.plateau.sim.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plateau.adapter.sdk.Measurements;
import dev.plateau.adapter.sdk.Ran;
import dev.plateau.model.Beam;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import dev.plateau.model.Network;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.Period;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.Relation;
import dev.plateau.sim.Simulator;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * Writes what an operator would export from a {@link Simulator}'s network. The folder gets {@code cells.csv}, the cell
 * list; {@code knobs.csv}, each cell's {@code configuredMaxTxPower}; {@code relations.csv}, with the handover offsets; and under {@code files}, a performance file and a
 * file of measurement reports for each of the last 16 periods. Each file appears whole.
 */
public final class FileExport {
    private static final int KEPT_FILES = 32;
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd.HHmmss").withZone(ZoneOffset.UTC);

    private final Simulator simulator;
    private final Ran ran;
    private final Path folder;
    private final Map<String, ExportedCell> cells = new LinkedHashMap<>();
    private final Deque<Path> written = new ArrayDeque<>();
    private Instant exportedUntil = Instant.MIN;

    private interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /** Writes the cell list and the knobs. */
    public FileExport(Simulator simulator, Path folder) throws IOException {
        if (simulator.periodLength().toMillisPart() != 0) {
            throw new IllegalArgumentException("3GPP files need a period of whole seconds");
        }
        this.simulator = simulator;
        this.ran = simulator.adapter();
        this.folder = folder;
        ExportedCell.of(ran.cells()).forEach(cell -> cells.put(cell.info().getCellId(), cell));
        Files.createDirectories(folder.resolve("files"));
        write(folder.resolve("cells.csv"), out -> writeCellList(out, simulator.network()));
        writeKnobs();
    }

    /** Writes the periods that have finished since the last call. */
    public synchronized void writePeriods() throws IOException {
        List<Period> periods = new ArrayList<>(ran.periods());
        periods.sort(Comparator.comparing(period -> WireTime.instant(period.getEnd())));
        for (Period period : periods) {
            Instant end = WireTime.instant(period.getEnd());
            Optional<Measurements> measured = end.isAfter(exportedUntil) ? ran.measurements(period) : Optional.empty();
            if (measured.isPresent()) {
                writePeriod(WireTime.instant(period.getStart()), end, measured.get());
                exportedUntil = end;
            }
        }
        while (written.size() > KEPT_FILES) {
            Files.deleteIfExists(written.remove());
        }
    }

    /** Writes the powers in force, in whole milliwatts, the offsets, and any {@link ExportedParameter}. */
    public synchronized void writeKnobs() throws IOException {
        List<PowerReading> readings = ran.read(List.copyOf(cells.keySet()));
        write(folder.resolve("knobs.csv"), out -> {
            out.write("knob_dn,configuredMaxTxPower\n");
            for (PowerReading reading : readings) {
                String milliwatts = reading.hasPowerDbm()
                        ? Long.toString(Math.round(Decibels.toLinear(reading.getPowerDbm())))
                        : "";
                out.write(quoted(cell(reading.getCellId()).knobDn()) + "," + milliwatts + "\n");
            }
        });
        List<Relation> relations = ran.relations(List.copyOf(cells.keySet()));
        write(folder.resolve("relations.csv"), out -> {
            out.write("cell,neighbour,relation_dn,offset_db,barred\n");
            for (Relation relation : relations) {
                out.write(String.join(
                                ",",
                                quoted(relation.getCellId()),
                                quoted(relation.getNeighbourId()),
                                quoted(cell(relation.getCellId()).relationDn(cell(relation.getNeighbourId()))),
                                relation.hasOffsetDb() ? Integer.toString(relation.getOffsetDb()) : "N/A",
                                relation.getBarred() ? "1" : "0")
                        + "\n");
            }
        });
        for (ExportedParameter parameter : ExportedParameter.values()) {
            StringBuilder rows = new StringBuilder();
            for (int index = 0; index < cells.size(); index++) {
                String name = simulator.network().cell(index).name();
                parameter
                        .read(simulator, index)
                        .ifPresent(value -> rows.append(
                                quoted(name) + "," + quoted(parameter.dn(cell(name))) + "," + value + "\n"));
            }
            if (!rows.isEmpty()) {
                write(folder.resolve(parameter.fileName()), out -> out.write("cell,dn,value\n" + rows));
            }
        }
    }

    private void writePeriod(Instant start, Instant end, Measurements measured) throws IOException {
        String times = STAMP.format(start) + "-" + STAMP.format(end);
        List<ExportedCell> table = measured.cells().stream()
                .map(counters -> cell(counters.getCellId()))
                .toList();
        Path reports = folder.resolve("files/MRO_" + times + ".xml.gz");
        Path counters = folder.resolve("files/C" + times + ".xml");
        write(reports, out -> new ReportFile(out, start, table).write(measured, end));
        write(counters, out -> new PerformanceFile(out, start, end).write(cells, measured.cells()));
        written.addAll(List.of(reports, counters));
    }

    private void writeCellList(Writer out, Network network) throws IOException {
        out.write("cell,carrier,prbs,prb_bandwidth_khz,power_dbm,min_power_dbm,max_power_dbm,step_db,data_offset_db,"
                + "x_m,y_m,lat,lon,azimuth_deg,pci,arfcn,nci,dn,cu_dn,knob_dn,"
                + "site,sector,priority,frequency_mhz,threshold_dbm,tilt_deg,height_m,beamwidth_deg,sleep_w\n");
        for (Cell cell : network.cells()) {
            ExportedCell names = cell(cell.name());
            List<String> row = new ArrayList<>(
                    List.of(quoted(cell.name()), quoted(cell.carrier()), Integer.toString(cell.prbs())));
            DoubleStream.of(
                            cell.prbBandwidthKhz(),
                            cell.powerDbm(),
                            cell.minPowerDbm(),
                            cell.maxPowerDbm(),
                            cell.stepDb(),
                            cell.dataOffsetDb())
                    .forEach(value -> row.add(number(value)));
            Stream.of(cell.eastM(), cell.northM(), cell.latitudeDeg(), cell.longitudeDeg(), cell.azimuthDeg())
                    .forEach(value -> row.add(number(value.orElse(Double.NaN))));
            Stream.of(names.pci(), names.arfcn(), names.identity()).forEach(value -> row.add(value.toString()));
            Stream.of(
                            names.distributedUnitDn(),
                            names.centralUnitDn(),
                            names.info().hasKnob() ? names.knobDn() : "")
                    .forEach(dn -> row.add(quoted(dn)));
            row.addAll(List.of(quoted(cell.site()), quoted(cell.sector())));
            Stream.of(
                            cell.priority(),
                            cell.frequencyMhz(),
                            cell.setting(OfferedParameters.THRESHOLD),
                            cell.setting(OfferedParameters.TILT),
                            cell.antenna().heightM(),
                            cell.antenna().beam().stream()
                                    .mapToDouble(Beam::widthDeg)
                                    .findFirst(),
                            cell.sleepWatts())
                    .forEach(value -> row.add(number(value.orElse(Double.NaN))));
            out.write(String.join(",", row) + "\n");
        }
    }

    private ExportedCell cell(String name) {
        return Objects.requireNonNull(cells.get(name), name);
    }

    private static String number(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : "";
    }

    /** A space in front keeps a spreadsheet from running a name as a formula, and readers drop it. */
    private static String quoted(String text) {
        return "\"" + (text.matches("(?s)[=+@-].*") ? " " : "") + text.replace("\"", "\"\"") + "\"";
    }

    private static void write(Path file, Content content) throws IOException {
        Path draft = file.resolveSibling("." + file.getFileName() + ".tmp");
        try (OutputStream stored = Files.newOutputStream(draft);
                Writer out = new BufferedWriter(new OutputStreamWriter(
                        file.toString().endsWith(".gz") ? new GZIPOutputStream(stored) : stored, UTF_8))) {
            content.writeTo(out);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
