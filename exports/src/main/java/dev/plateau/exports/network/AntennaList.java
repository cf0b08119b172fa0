package dev.plateau.exports.network;

import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Sheets;
import dev.plateau.casefile.table.Table;
import dev.plateau.exports.heading.Column;
import dev.plateau.exports.heading.Layout;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Reads from a site list what only prediction needs. */
public final class AntennaList {
    private AntennaList() {}

    /** By cell name. {@code mappings} hears which heading gave each field, or what was assumed. */
    public static Map<String, Antenna> read(Path file, Layout layout, Consumer<Map<String, String>> mappings) {
        Map<String, Antenna> antennas = new HashMap<>();
        try (Sheets sheets = CellList.open(file, layout)) {
            for (Table table : sheets.fitting(each -> SiteTable.fits(each, layout))) {
                mappings.accept(read(table, layout, antennas));
            }
        }
        return antennas;
    }

    private static Map<String, String> read(Table table, Layout layout, Map<String, Antenna> antennas) {
        int cell = layout.find(table, "cell").index();
        Column height = layout.find(table, "height");
        Column tilt = layout.find(table, "tilt");
        Column mechanical = tilt.exists() ? layout.absent("tilt") : layout.find(table, "mechanical_tilt");
        Column electrical = tilt.exists() ? layout.absent("tilt") : layout.find(table, "electrical_tilt");
        Column arfcn = layout.find(table, "arfcn");
        Column frequency = arfcn.exists() ? arfcn : layout.find(table, "frequency");
        for (Row row = table.rows(); row.next(); ) {
            if (row.isMissing(cell) || row.isTotals()) {
                // The cell list has made sure that a row without a cell is one of units.
                height = row.isMissing(cell) && !row.isMissing(height.index()) && !row.isTotals()
                        ? height.withUnit(row.text(height.index()))
                        : height;
                continue;
            }
            double partsDeg = row.isMissing(mechanical.index()) && row.isMissing(electrical.index())
                    ? Double.NaN
                    : orElse(mechanical.value(row, 0), 0) + orElse(electrical.value(row, 0), 0);
            double megahertz = arfcn.exists()
                    ? Spectrum.megahertzOf(row.optionalNumber(arfcn.index()).orElse(Double.NaN))
                    : frequency.value(row, 0);
            Antenna antenna = new Antenna(
                    orElse(height.value(row, 0), Antenna.USUAL.heightM()),
                    orElse(orElse(tilt.value(row, 0), partsDeg), Antenna.USUAL.tiltDeg()),
                    orElse(megahertz / 1000, Antenna.USUAL.frequencyGhz()));
            if (antenna.heightM() < 0 || antenna.heightM() > 600) {
                throw row.error(height + " must be the height above ground, from 0 to 600 m");
            } else if (Math.abs(antenna.tiltDeg()) > 45) {
                throw row.error("the tilt is over 45 degrees; for tenths, give "
                        + (tilt.exists() ? tilt : electrical.exists() ? electrical : mechanical).optionFor("0.1deg"));
            } else if (antenna.frequencyGhz() < 0.4 || antenna.frequencyGhz() > 100) {
                throw row.error(frequency + " gives no frequency from 400 MHz to 100 GHz");
            }
            antennas.put(row.text(cell), antenna);
        }
        Map<String, String> mapping = new LinkedHashMap<>();
        mapping.put("height", height.exists() ? height.toString() : assumed(Antenna.USUAL.heightM(), "m"));
        mapping.put(
                "tilt",
                tilt.exists()
                        ? tilt.toString()
                        : mechanical.exists() && electrical.exists()
                                ? mechanical + " + " + electrical
                                : mechanical.exists() || electrical.exists()
                                        ? (mechanical.exists() ? mechanical : electrical).toString()
                                        : assumed(Antenna.USUAL.tiltDeg(), "degrees"));
        mapping.put(
                "frequency", frequency.exists() ? frequency.toString() : assumed(Antenna.USUAL.frequencyGhz(), "GHz"));
        return mapping;
    }

    private static String assumed(double value, String unit) {
        return "none, so " + Math.round(value) + " " + unit + " is assumed";
    }

    private static double orElse(double value, double otherwise) {
        return Double.isNaN(value) ? otherwise : value;
    }
}
