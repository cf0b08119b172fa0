package dev.plateau.exports.network;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Table;
import dev.plateau.exports.heading.Layout;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What stands in for the fields that no list has. None does beside a column that may be that field. */
record Defaults(Layout layout, List<SiteSheet> sheets, List<Assumption> assumptions, boolean withAntennas) {
    /**
     * By field, what is assumed.
     *
     * @throws BadInputException if a field is needed, or an unread column resembles it
     */
    Map<String, String> check() {
        Table first = sheets.get(0).table;
        if (sheets.stream().allMatch(sheet -> sheet.rows.isEmpty())) {
            throw new BadInputException(first.file(), "there are no cells under the header");
        } else if (sheets.get(0).rows.stream().allMatch(row -> row.name.isEmpty())
                && !sheets.get(0).fields().contains("cell")) {
            throw layout.missing(first, "cell", "cell");
        } else if (lacks("bandwidth", "prbs")) {
            throw layout.missing(first, "bandwidth", "prbs", "bandwidth (MHz)")
                    .withAdvice("--assume bandwidth=20 gives a value, and a second --cells a list of them");
        } else if (lacks("power", "reference_power")) {
            throw layout.missing(first, "power", "power_dbm", "Tx power (W)", "reference signal power")
                    .withAdvice("--assume power=40W gives a value, and a second --cells a list of them");
        }
        Map<String, String> assumed = new LinkedHashMap<>();
        assumptions.forEach(
                given -> assumed.merge(given.field(), given + " is assumed", (one, other) -> one + "; " + other));
        if (lacks("arfcn", "frequency", "band")
                && sheets.stream().noneMatch(sheet -> sheet.otherHeadings.containsKey("carrier"))) {
            Stream.of("arfcn", "band").forEach(this::requireNoLookalike);
        }
        if (!lacks("reference_power")) {
            assume(assumed, "ports", "1");
        }
        if (lacks("power") && lacks("data_offset")) {
            assume(assumed, "p_a", "0 dB");
        }
        if (withAntennas) {
            Stream.of("lat", "lon", "azimuth").filter(this::lacks).forEach(this::requireNoLookalike);
            assume(assumed, "height", Math.round(ListedAntenna.USUAL.heightM()) + " m");
            if (lacks("mechanical_tilt", "electrical_tilt")) {
                assume(assumed, "tilt", Math.round(ListedAntenna.USUAL.tiltDeg()) + " degrees");
            } else {
                Stream.of("mechanical_tilt", "electrical_tilt")
                        .filter(this::lacks)
                        .forEach(this::requireNoLookalike);
            }
            if (lacks("arfcn", "frequency")
                    && sheets.stream()
                            .flatMap(sheet -> sheet.rows.stream())
                            .noneMatch(row -> row.has("band_frequency"))) {
                assumed.put(
                        "frequency", "none, so " + Math.round(ListedAntenna.USUAL.frequencyGhz()) + " GHz is assumed");
            }
        }
        return assumed;
    }

    private void assume(Map<String, String> assumed, String field, String value) {
        if (lacks(field)) {
            requireNoLookalike(field);
            assumed.put(field, "none, so " + value + " is assumed");
        }
    }

    private void requireNoLookalike(String field) {
        for (SiteSheet sheet : sheets) {
            Optional<String> doubt = layout.lookalike(sheet.table, field);
            if (doubt.isPresent()) {
                throw sheet.table.error(doubt.get() + ", or do without: --column '" + field + "='");
            }
        }
    }

    private boolean lacks(String... fields) {
        return Stream.of(fields)
                .noneMatch(field -> sheets.stream()
                                .anyMatch(sheet -> sheet.fields().contains(field))
                        || assumptions.stream().anyMatch(given -> given.field().equals(field)));
    }
}
