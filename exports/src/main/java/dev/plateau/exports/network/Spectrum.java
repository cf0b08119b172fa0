package dev.plateau.exports.network;

import dev.plateau.config.YamlSection;
import dev.plateau.model.Technology;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a site list says of a cell's channel, and what follows from that in 3GPP's tables. A number that it does not give
 * is NaN.
 */
record Spectrum(String technology, double arfcn, double spacingKhz) {
    /** EARFCNs in use lie below this, and NR-ARFCNs above. */
    private static final int FIRST_NR_ARFCN = 100_000;

    private static final Pattern NR_BAND = Pattern.compile("(?i)(n|nr) ?\\d+");
    private static final Pattern LTE_BAND = Pattern.compile("(?i)(l|b|lte|band) ?\\d+");
    private static final Pattern BAND = Pattern.compile("(?i)(|l|b|n|nr|lte|band)[ _-]?(\\d{1,5}) ?(?:M|MHz)?");
    private static final Pattern OTHER_TECHNOLOGY =
            Pattern.compile("(?i)(gsm|dcs|umts|wcdma|td-?scdma|cdma|evdo|[23]g|nb.?iot)\\W*\\d* .*");

    private static final int LTE_BLOCK_KHZ = 180;
    static final int SUBCARRIERS_PER_BLOCK = 12;

    record Blocks(int count, int widthKhz, Technology technology) {}

    private record Tables(
            YamlSection lteBlocks,
            YamlSection nrBlocks,
            YamlSection lteBands,
            List<Integer> lteBandNumbers,
            YamlSection nrBands) {}

    private static final Tables TABLES =
            YamlSection.bundled(Spectrum.class, "spectrum.yaml").bind(Tables.class);
    private static final Map<String, Integer> LTE_BLOCKS = TABLES.lteBlocks.entries(Integer.class);
    private static final Map<String, Double> NR_BANDS = TABLES.nrBands.entries(Double.class);
    private static final NavigableMap<Double, Double> LTE_BANDS = new TreeMap<>();

    static {
        TABLES.lteBands.entries(Double.class).forEach((first, mhz) -> LTE_BANDS.put(Double.valueOf(first), mhz));
    }

    /** A band such as L1800, B3 or n78 tells the technology too. */
    static Spectrum of(SiteRow row) {
        String band = row.text("band");
        String ofBand =
                NR_BAND.matcher(band).matches() ? "NR" : LTE_BAND.matcher(band).matches() ? "LTE" : "";
        return new Spectrum(
                row.text("technology") + " " + (row.has("arfcn") ? "" : ofBand),
                row.number("arfcn"),
                row.number("spacing"));
    }

    /** The number of an EARFCN's band, if it is a usual one. */
    static OptionalInt lteBandOf(double arfcn) {
        return arfcn >= 0 && arfcn < FIRST_NR_ARFCN
                ? OptionalInt.of(
                        TABLES.lteBandNumbers.get(LTE_BANDS.headMap(arfcn, true).size() - 1))
                : OptionalInt.empty();
    }

    /** Roughly that of a band that goes by its number (B3, n78) or its frequency (L1800, L18); NaN for any other name. */
    static double megahertzOfBand(String band) {
        Matcher parts = BAND.matcher(band);
        if (!parts.matches()) {
            return Double.NaN;
        }
        int number = Integer.parseInt(parts.group(2));
        if (number >= 400) {
            return number;
        } else if (parts.group(1).equalsIgnoreCase("L")) {
            // L1 and L2 are layers.
            return parts.group(2).length() == 2 && number >= 6 ? 100 * number : Double.NaN;
        }
        int lte = TABLES.lteBandNumbers.indexOf(number);
        return lte >= 0
                ? List.copyOf(LTE_BANDS.values()).get(lte)
                : NR_BANDS.getOrDefault(Integer.toString(number), Double.NaN);
    }

    boolean isOtherTechnology() {
        return OTHER_TECHNOLOGY.matcher(technology).matches();
    }

    boolean saysNr() {
        return isNr(false);
    }

    /** Whether the cell is known to be LTE, and has this many blocks rather than megahertz. */
    boolean isLteBlockCount(double number) {
        return !isNr(true)
                && number == (int) number
                && LTE_BLOCKS.containsValue((int) number)
                && !LTE_BLOCKS.containsKey(Integer.toString((int) number));
    }

    /** The downlink frequency of an EARFCN or an NR-ARFCN (TS 38.104, 5.4.2.1). */
    static double megahertzOf(double arfcn) {
        if (arfcn >= FIRST_NR_ARFCN) {
            return arfcn < 600_000
                    ? arfcn * 0.005
                    : arfcn < 2_016_667 ? 3000 + (arfcn - 600_000) * 0.015 : 24_250.08 + (arfcn - 2_016_667) * 0.06;
        }
        Map.Entry<Double, Double> band = LTE_BANDS.floorEntry(arfcn);
        return band == null ? Double.NaN : band.getValue() + 0.1 * (arfcn - band.getKey());
    }

    /** @throws IllegalArgumentException if no such channel exists */
    Blocks ofMegahertz(double megahertz) {
        String width = BigDecimal.valueOf(megahertz).stripTrailingZeros().toPlainString();
        boolean nr = isNr(!LTE_BLOCKS.containsKey(width));
        Map<String, Integer> counts =
                nr ? TABLES.nrBlocks.section(Integer.toString(nrSpacingKhz())).entries(Integer.class) : LTE_BLOCKS;
        int count = Optional.ofNullable(counts.get(width))
                .orElseThrow(() -> new IllegalArgumentException("the bandwidth is " + width + " MHz, which "
                        + (nr ? "NR with subcarriers of " + nrSpacingKhz() + " kHz" : "LTE")
                        + " does not have; if it is a number of resource blocks, name the column prbs"));
        return blocks(count, nr);
    }

    Blocks ofBlocks(int count) {
        boolean looksNr = Double.isNaN(spacingKhz)
                ? !LTE_BLOCKS.containsValue(count)
                : Technology.ofChannel(count, SUBCARRIERS_PER_BLOCK * spacingKhz) == Technology.NR;
        return blocks(count, isNr(looksNr));
    }

    private Blocks blocks(int count, boolean nr) {
        return nr
                ? new Blocks(count, SUBCARRIERS_PER_BLOCK * nrSpacingKhz(), Technology.NR)
                : new Blocks(count, LTE_BLOCK_KHZ, Technology.LTE);
    }

    private boolean isNr(boolean ifNothingTells) {
        boolean byChannel = Double.isNaN(arfcn) ? spacingKhz > 15 || ifNothingTells : arfcn >= FIRST_NR_ARFCN;
        return Technology.named(technology).map(Technology.NR::equals).orElse(byChannel);
    }

    /** Unless it is given: 15 kHz in the paired bands, 30 in the unpaired ones from 2.3 GHz, and 120 in millimetre waves. */
    private int nrSpacingKhz() {
        double megahertz = megahertzOf(arfcn);
        return !Double.isNaN(spacingKhz) ? (int) spacingKhz : megahertz < 2300 ? 15 : megahertz > 24_000 ? 120 : 30;
    }
}
