package dev.plateau.casefile;

import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.model.Cell;
import dev.plateau.model.Technology;
import java.util.Collections;
import java.util.List;

/** Where one {@code cells.csv} keeps its columns, and how a row of it becomes a cell. */
final class CellColumns {
    static final String THRESHOLD = "threshold";

    private final int name;
    private final int carrier;
    private final int technology;
    private final int site;
    private final int sector;
    private final int prbs;
    private final int prbBandwidthKhz;
    private final int powerDbm;
    private final int minPowerDbm;
    private final int maxPowerDbm;
    private final int stepDb;
    private final int allowedPowersDbm;
    private final int dataOffsetDb;
    private final int radio;
    private final int radioMaxDbm;
    private final int isProtected;
    private final LoadColumn load;
    private final int trafficKbps;
    private final int ports;
    private final int pci;
    private final int eastM;
    private final int northM;
    private final int latitude;
    private final int longitude;
    private final int azimuthDeg;
    private final RangedColumn priority;
    private final RangedColumn frequencyMhz;
    private final RangedColumn thresholdDbm;
    private final RangedColumn sleepWatts;
    private final AntennaColumns antenna;

    CellColumns(Table table) {
        carrier = table.find("carrier");
        technology = table.find("technology");
        site = table.find("site", "site_id");
        sector = table.find("sector");
        minPowerDbm = table.find("min_power_dbm");
        maxPowerDbm = table.find("max_power_dbm");
        stepDb = table.find("step_db");
        allowedPowersDbm = table.find("allowed_powers_dbm");
        dataOffsetDb = table.find("data_offset_db");
        radioMaxDbm = table.find("radio_max_dbm");
        radio = table.find("radio");
        isProtected = table.find("protected");
        load = LoadColumn.find(table);
        trafficKbps = table.find("traffic_kbps");
        ports = table.find("ports", "antenna_ports");
        pci = table.find("pci");
        eastM = table.find("x_m");
        northM = table.find("y_m");
        latitude = table.find("lat", "latitude");
        longitude = table.find("lon", "longitude", "lng");
        azimuthDeg = table.find("azimuth_deg", "azimuth");
        priority = new RangedColumn(table.find("priority"), "a carrier's priority", 0, 8);
        frequencyMhz = new RangedColumn(table.find("frequency_mhz"), "a frequency in MHz", 400, 100_000);
        thresholdDbm = new RangedColumn(table.find("threshold_dbm"), "a threshold in dBm", -156, -31);
        sleepWatts = new RangedColumn(table.find("sleep_w"), "a radio's power asleep in W", 0, 10_000);
        antenna = new AntennaColumns(table);
        // These come last, so that no optional column is taken for a misspelling of one.
        name = table.require("cell", "cell_name");
        prbs = table.require("prbs");
        prbBandwidthKhz = table.require("prb_bandwidth_khz");
        powerDbm = table.require("power_dbm");
    }

    Cell read(Row row) {
        Cell.Builder cell = Cell.builder(
                        row.requiredText(name),
                        row.wholeNumber(prbs),
                        row.number(prbBandwidthKhz),
                        row.number(powerDbm))
                .carrier(row.text(carrier))
                .dataOffsetDb(row.optionalNumber(dataOffsetDb).orElse(0));
        Technology.named(row.text(technology)).ifPresent(cell::technology);
        readLimits(row, cell);
        readCounters(row, cell);
        readPlace(row, cell);
        readLayer(row, cell);
        antenna.read(row, cell);
        try {
            return cell.build();
        } catch (IllegalArgumentException e) {
            throw row.error(Spelling.printable(String.valueOf(e.getMessage())));
        }
    }

    private void readLimits(Row row, Cell.Builder cell) {
        List<Double> allowed = row.isMissing(allowedPowersDbm) ? List.of() : row.numbers(allowedPowersDbm);
        double floorDbm = row.optionalNumber(minPowerDbm).orElse(Double.NEGATIVE_INFINITY);
        double ceilingDbm = row.optionalNumber(maxPowerDbm)
                .orElse(allowed.isEmpty() ? row.number(powerDbm) : Collections.max(allowed));
        if (floorDbm > ceilingDbm) {
            throw row.error("the minimum power, " + row.text(minPowerDbm) + " dBm, is above the maximum, " + ceilingDbm
                    + " dBm" + (row.isMissing(maxPowerDbm) ? ", which is the default without max_power_dbm" : ""));
        }
        cell.minPowerDbm(floorDbm).maxPowerDbm(ceilingDbm).allowedPowersDbm(allowed);
        cell.stepDb(row.optionalNumber(stepDb).orElse(0)).protect(row.flag(isProtected));
        cell.radio(row.isMissing(radio) ? "" : row.text(radio));
        sleepWatts.read(row).ifPresent(cell::sleepWatts);
        if (!row.isMissing(radioMaxDbm)) {
            if (row.isMissing(radio)) {
                throw row.error("radio_max_dbm is given, but no radio; name the radio that this cell shares");
            }
            cell.radioMaxDbm(row.number(radioMaxDbm));
        }
    }

    private void readCounters(Row row, Cell.Builder cell) {
        if (!row.isMissing(trafficKbps)) {
            cell.trafficKbps(row.number(trafficKbps));
        }
        double measuredLoad = load.read(row);
        if (!Double.isNaN(measuredLoad)) {
            cell.measuredLoad(measuredLoad);
        }
    }

    private void readLayer(Row row, Cell.Builder cell) {
        priority.read(row).ifPresent(cell::priority);
        frequencyMhz.read(row).ifPresent(cell::frequencyMhz);
        thresholdDbm.read(row).ifPresent(dbm -> cell.setting(THRESHOLD, dbm));
    }

    private void readPlace(Row row, Cell.Builder cell) {
        cell.site(row.isMissing(site) ? "" : row.text(site)).sector(row.isMissing(sector) ? "" : row.text(sector));
        if (!row.isMissing(ports)) {
            cell.antennaPorts(row.wholeNumber(ports));
        }
        if (!row.isMissing(pci)) {
            cell.pci(row.wholeNumber(pci));
        }
        if (!row.isMissing(azimuthDeg)) {
            cell.azimuthDeg(row.number(azimuthDeg));
        }
        if (hasPair(row, eastM, northM, "x_m and y_m")) {
            cell.positionM(row.number(eastM), row.number(northM));
        }
        if (hasPair(row, latitude, longitude, "lat and lon")) {
            PlaceColumns.requireDegrees(row, latitude, longitude);
            cell.locationDeg(row.number(latitude), row.number(longitude));
        }
    }

    private static boolean hasPair(Row row, int first, int second, String names) {
        if (first == Table.ABSENT || second == Table.ABSENT) {
            return false;
        } else if (row.isMissing(first) != row.isMissing(second)) {
            throw row.error("only one of " + names + " is given");
        }
        return !row.isMissing(first);
    }
}
