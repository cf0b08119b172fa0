package dev.plateau.casefile;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.casefile.table.TableWriter;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** {@code cells.csv}: one row for each cell. */
public final class CellsFile {
    /** The columns that are written. */
    public static final List<String> HEADER = List.of(
            "cell",
            "carrier",
            "prbs",
            "prb_bandwidth_khz",
            "power_dbm",
            "min_power_dbm",
            "max_power_dbm",
            "step_db",
            "allowed_powers_dbm",
            "data_offset_db",
            "load",
            "traffic_kbps",
            "pci",
            "x_m",
            "y_m",
            "lat",
            "lon",
            "azimuth_deg",
            "radio",
            "radio_max_dbm",
            "protected",
            "ports",
            "technology",
            "site",
            "sector",
            "priority",
            "frequency_mhz",
            "threshold_dbm",
            "tilt_deg",
            "fixed_tilt_deg",
            "height_m",
            "beamwidth_deg",
            "antenna",
            "min_tilt_deg",
            "max_tilt_deg",
            "pattern",
            "sleep_w");

    private static final double NARROWEST_BLOCK_KHZ = 15;
    private static final double WIDEST_BLOCK_KHZ = 12 * 960;

    private CellsFile() {}

    /** Reads the cells in the file's order. What looks wrong, but can be used, goes to {@code notes}. */
    public static List<Cell> read(Path file, Consumer<String> notes) {
        try (Table table = Table.open(file, HEADER)) {
            return read(table, notes);
        }
    }

    /** As above, from a table that is open. */
    public static List<Cell> read(Table table, Consumer<String> notes) {
        CellColumns columns = new CellColumns(table);
        Path file = table.file();
        List<Cell> cells = new ArrayList<>();
        table.noteTypos(notes);
        Map<String, Long> lines = new HashMap<>();
        for (Row row = table.rows(); row.next(); ) {
            if (row.isTotals()) {
                continue;
            }
            Cell cell = columns.read(row);
            Long earlier = lines.putIfAbsent(cell.name(), row.line());
            if (earlier != null) {
                throw row.error("cell " + Spelling.quote(cell.name()) + " is already on line " + earlier);
            } else if (cells.size() == Network.MAX_CELLS) {
                throw row.error("there are more than " + Network.MAX_CELLS + " cells, which is the limit");
            }
            cells.add(cell);
        }
        if (cells.isEmpty()) {
            throw new BadInputException(file, "there are no cells under the header");
        }
        noteOddBlocks(file, cells, notes);
        noteOddCarriers(file, cells, notes);
        return cells;
    }

    /** Writes the cells atomically. */
    public static void write(Path file, List<Cell> cells) {
        write(file, cells, Map.of());
    }

    /** {@code patterns} gives, by cell, its pattern's file within the case. Of any other beam only the width is written. */
    public static void write(Path file, List<Cell> cells, Map<String, String> patterns) {
        try (TableWriter table = draft(file, cells, patterns)) {
            table.commit();
        }
    }

    /** Writes the cells, and leaves it to the caller to commit them. */
    static TableWriter draft(Path file, List<Cell> cells, Map<String, String> patterns) {
        TableWriter table = TableWriter.create(file, HEADER);
        try {
            for (Cell cell : cells) {
                write(table, cell, patterns.getOrDefault(cell.name(), ""));
            }
        } catch (RuntimeException e) {
            table.close();
            throw e;
        }
        return table;
    }

    private static void write(TableWriter table, Cell cell, String pattern) {
        table.text(cell.name()).text(cell.carrier()).number(cell.prbs()).number(cell.prbBandwidthKhz());
        table.number(cell.powerDbm()).number(cell.minPowerDbm()).number(cell.maxPowerDbm());
        table.number(cell.stepDb() == 0 ? Double.NaN : cell.stepDb());
        table.text(cell.allowedPowersDbm().stream()
                .map(dbm -> BigDecimal.valueOf(dbm).stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(" ")));
        table.number(cell.dataOffsetDb() == 0 ? Double.NaN : cell.dataOffsetDb());
        table.number(cell.measuredLoad().orElse(Double.NaN))
                .number(cell.trafficKbps().orElse(Double.NaN));
        table.number(cell.pci().isPresent() ? cell.pci().getAsInt() : Double.NaN);
        for (OptionalDouble value :
                List.of(cell.eastM(), cell.northM(), cell.latitudeDeg(), cell.longitudeDeg(), cell.azimuthDeg())) {
            table.number(value.orElse(Double.NaN));
        }
        table.text(cell.radio()).number(cell.radioMaxDbm().orElse(Double.NaN));
        table.number(cell.isProtected() ? 1 : Double.NaN);
        table.number(cell.antennaPorts() == 1 ? Double.NaN : cell.antennaPorts());
        table.text(cell.technology().name()).text(cell.site()).text(cell.sector());
        for (OptionalDouble value :
                List.of(cell.priority(), cell.frequencyMhz(), cell.setting(CellColumns.THRESHOLD))) {
            table.number(value.orElse(Double.NaN));
        }
        AntennaColumns.write(table, cell, pattern);
        table.number(cell.sleepWatts().orElse(Double.NaN));
        table.endRow();
    }

    private static void noteOddBlocks(Path file, List<Cell> cells, Consumer<String> notes) {
        for (Cell cell : cells) {
            if (cell.prbBandwidthKhz() < NARROWEST_BLOCK_KHZ || cell.prbBandwidthKhz() > WIDEST_BLOCK_KHZ) {
                notes.accept(file + ": cell " + Spelling.quote(cell.name()) + " has blocks of " + cell.prbBandwidthKhz()
                        + " kHz; one block is 180 kHz in LTE, and 12 subcarriers in NR");
                return;
            }
        }
    }

    /** A slip in a carrier's name would silently stop cells from interfering. */
    private static void noteOddCarriers(Path file, List<Cell> cells, Consumer<String> notes) {
        Map<String, String> spellings = new HashMap<>();
        for (Cell cell : cells) {
            String carrier = cell.carrier();
            String key = carrier.toLowerCase(Locale.ROOT).replace(".0", "").replace(" ", "");
            String other = spellings.putIfAbsent(key, carrier);
            if (other != null && !other.equals(carrier)) {
                notes.accept(file + ": the carriers " + Spelling.quote(other) + " and " + Spelling.quote(carrier)
                        + " are spelt differently, so their cells do not interfere");
                return;
            }
        }
        if (spellings.size() > 1 && spellings.containsKey("")) {
            notes.accept(file + ": some cells have no carrier, so they interfere only with each other");
        }
    }
}
