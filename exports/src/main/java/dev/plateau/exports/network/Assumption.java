package dev.plateau.exports.network;

import dev.plateau.exports.heading.Heading;
import dev.plateau.exports.heading.Headings;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A value that the user gives for a field where the lists have none.
 *
 * @param band the cells that it holds for; empty for all
 * @param text the value as it was given
 */
public record Assumption(String band, String field, String text, double value) {
    private static final List<String> FIELDS = List.of(
            "bandwidth", "prbs", "spacing", "power", "reference_power", "ports", "p_a", "height", "tilt", "frequency");
    private static final Pattern FORM = Pattern.compile("(?:([^:=]+):)?([^:=]+)=(.+)");

    /** Reads {@code power=40W}, or {@code B20:bandwidth=10} for one band. */
    public static Assumption parse(String given) {
        Matcher parts = FORM.matcher(given);
        String field = parts.matches() ? Headings.fieldNamed(parts.group(2).strip()) : "";
        if (!FIELDS.contains(field)) {
            throw new IllegalArgumentException(
                    "--assume takes FIELD=VALUE or BAND:FIELD=VALUE, as in power=40W or B20:bandwidth=10, for one of "
                            + String.join(", ", FIELDS));
        }
        String text = parts.group(3).strip();
        double value = Math.round(100 * Headings.usual().sites().valueOf(field, text)) / 100.0;
        return new Assumption(Objects.requireNonNullElse(parts.group(1), "").strip(), field, text, value);
    }

    /** A band goes by its name or frequency in the list, its ARFCN, or its number in LTE. */
    boolean holdsFor(SiteRow row) {
        OptionalInt lteBand = Spectrum.lteBandOf(row.number("arfcn"));
        return band.isEmpty()
                || Stream.of(
                                row.text("band"),
                                CellValues.carrier(row),
                                lteBand.isPresent() ? "B" + lteBand.getAsInt() : "")
                        .anyMatch(name -> key(name).equals(key(band)));
    }

    /** A power of either kind leaves no room for the other, and nor does a width or a tilt. */
    void fill(SiteRow row) {
        boolean known = Stream.of(
                        List.of("power", "reference_power"),
                        List.of("bandwidth", "prbs"),
                        List.of("tilt", "mechanical_tilt", "electrical_tilt"))
                .anyMatch(alike -> alike.contains(field) && alike.stream().anyMatch(row::has));
        if (!known && holdsFor(row)) {
            row.numbers.putIfAbsent(field, value);
        }
    }

    @Override
    public String toString() {
        return text + (band.isEmpty() ? "" : " on " + band);
    }

    private static String key(String band) {
        return Heading.letters(band).replaceFirst("^b(and)?(?=\\d)", "");
    }
}
