package dev.plateau.exports.network;

import dev.plateau.casefile.table.Spelling;
import dev.plateau.model.Decibels;
import java.math.BigDecimal;
import java.util.List;

/** What follows from a cell's row in a planner's terms: the columns of a case's {@code cells.csv}, and its antenna. */
final class CellValues {
    static final List<String> HEADER = List.of(
            "cell",
            "carrier",
            "technology",
            "prbs",
            "prb_bandwidth_khz",
            "power_dbm",
            "ports",
            "data_offset_db",
            "pci",
            "lat",
            "lon",
            "azimuth_deg",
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
            "radio",
            "sleep_w",
            "pattern");

    private static final double HIGHEST_POWER_DBM = 66;

    private CellValues() {}

    /**
     * In the order of {@link #HEADER}. The cell's power is the reference signal's on one element, times the elements and
     * the ports, plus p-a. Where the list gives both powers, they settle p-a.
     *
     * @throws BadInputException if the row does not describe a cell
     */
    static List<String> of(SiteRow row) {
        if (row.fault.isPresent()) {
            throw row.fault.get();
        } else if (row.name.isEmpty()) {
            throw row.error("cell is empty");
        } else if (!row.has("power") && !row.has("reference_power")) {
            throw row.error("cell " + Spelling.quote(row.name) + " has no power; --assume power=40W gives one");
        }
        Spectrum.Blocks blocks = blocks(row);
        double signalDbm = row.number("reference_power")
                + Decibels.fromLinear(row.number("ports", 1))
                - Decibels.referenceSignalDbm(0, blocks.count());
        double offsetDb = row.number(
                "data_offset",
                row.has("power") && row.has("reference_power")
                        ? hundredths(row.number("power") - signalDbm)
                        : row.number("p_a", 0));
        double powerDbm = row.number("power", hundredths(signalDbm + offsetDb));
        if (powerDbm > HIGHEST_POWER_DBM) {
            throw row.error("the reference power gives cell " + Spelling.quote(row.name) + " " + powerDbm
                    + " dBm; is it in tenths (0.1dBm), or the whole cell's?");
        }
        // Lists put 0, 0 for a place that they do not know.
        boolean placed = Math.abs(row.number("lat")) + Math.abs(row.number("lon")) > 0;
        // A tilt outside its own range is wrong in one way or the other, and is not moved.
        double electricalDeg = row.number("electrical_tilt");
        boolean movable = row.has("electrical_tilt")
                && !(electricalDeg < row.number("min_tilt") || electricalDeg > row.number("max_tilt"));
        return List.of(
                row.name,
                carrier(row),
                blocks.technology().name(),
                text(blocks.count()),
                row.others.getOrDefault("prbbandwidthkhz", text(blocks.widthKhz())),
                text(powerDbm),
                text(row.number("ports")),
                text(offsetDb),
                text(row.number("pci")),
                placed ? text(row.number("lat")) : "",
                placed ? text(row.number("lon")) : "",
                text(row.number("azimuth")),
                row.text("site"),
                row.text("sector"),
                text(row.number("priority")),
                text(hundredths(megahertz(row))),
                text(row.number("threshold")),
                movable ? text(electricalDeg) : "",
                text(hundredths(wholeTiltDeg(row) - (movable ? electricalDeg : 0))),
                text(hundredths(row.number("height"))),
                text(row.number("beamwidth")),
                row.text("antenna"),
                movable ? text(row.number("min_tilt")) : "",
                movable ? text(row.number("max_tilt")) : "",
                row.text("radio"),
                text(row.number("sleep_power")),
                // ListedPatterns reads it, by looser rules than a case has.
                "");
    }

    /** Cells interfere only within a carrier, so whatever tells frequencies apart must name one. */
    static String carrier(SiteRow row) {
        double number = row.number("arfcn", row.number("frequency"));
        return row.others.getOrDefault(
                "carrier",
                Double.isNaN(number)
                        ? row.text("band")
                        : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString());
    }

    static ListedAntenna antenna(SiteRow row) {
        return new ListedAntenna(
                row.number("height", ListedAntenna.USUAL.heightM()),
                Double.isNaN(wholeTiltDeg(row)) ? ListedAntenna.USUAL.tiltDeg() : wholeTiltDeg(row),
                Double.isNaN(megahertz(row)) ? ListedAntenna.USUAL.frequencyGhz() : megahertz(row) / 1000);
    }

    /** Like {@link #megahertz}, NaN if the row does not tell. */
    private static double wholeTiltDeg(SiteRow row) {
        return row.number(
                "tilt",
                row.has("mechanical_tilt") || row.has("electrical_tilt")
                        ? row.number("mechanical_tilt", 0) + row.number("electrical_tilt", 0)
                        : Double.NaN);
    }

    private static double megahertz(SiteRow row) {
        return row.has("arfcn")
                ? Spectrum.megahertzOf(row.number("arfcn"))
                : row.number("frequency", row.number("band_frequency"));
    }

    private static Spectrum.Blocks blocks(SiteRow row) {
        Spectrum channel = Spectrum.of(row);
        String blockKhz = row.others.getOrDefault("prbbandwidthkhz", "");
        if (!blockKhz.isEmpty() && blockKhz.matches("\\d+([.,]0*)?")) {
            channel = new Spectrum(
                    channel.technology(),
                    channel.arfcn(),
                    Double.parseDouble(blockKhz.replace(',', '.')) / Spectrum.SUBCARRIERS_PER_BLOCK);
        }
        if (!row.has("prbs") && !row.has("bandwidth")) {
            throw row.error("cell " + Spelling.quote(row.name) + " has no bandwidth; --assume bandwidth=20 gives one");
        }
        try {
            return row.has("prbs")
                    ? channel.ofBlocks((int) row.number("prbs"))
                    : channel.ofMegahertz(row.number("bandwidth"));
        } catch (IllegalArgumentException e) {
            throw row.error(String.valueOf(e.getMessage()));
        }
    }

    private static double hundredths(double value) {
        return Math.rint(100 * value) / 100;
    }

    /** Never with three decimals, which a table with decimal commas could take for thousands. */
    private static String text(double value) {
        BigDecimal number = BigDecimal.valueOf(Double.isNaN(value) ? 0 : value).stripTrailingZeros();
        return Double.isNaN(value) ? "" : (number.scale() == 3 ? number.setScale(4) : number).toPlainString();
    }
}
