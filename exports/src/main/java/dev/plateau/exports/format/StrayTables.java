package dev.plateau.exports.format;

import dev.plateau.casefile.RelationsFile;
import dev.plateau.casefile.table.Table;
import dev.plateau.exports.heading.Heading;
import dev.plateau.exports.heading.Headings;
import dev.plateau.exports.heading.Layout;
import java.util.List;
import java.util.stream.Stream;

/** Tables that people take for an import's input, and that are something else. */
final class StrayTables {
    private StrayTables() {}

    /** Says what such a table seems to be, and what is needed. Any other passes. */
    static void refuse(Table table, Headings headings) {
        Layout sites = headings.sites();
        List<String> letters = table.header().stream().map(Heading::letters).toList();
        boolean placed = letters.stream().anyMatch(heading -> heading.matches(".*(latitude|纬度).*|(gps)?lat"));
        boolean hasLevels = letters.stream().anyMatch(heading -> heading.matches(".*(rsrp|rxlev).*"));
        boolean hasCounters =
                headings.counters().has(table, "load") || headings.counters().has(table, "volume");
        if (placed && hasLevels && !hasCounters) {
            throw table.error(
                    "this seems to be a drive-test log, which shows where a car went and not where the traffic is."
                            + " A case needs each cell's load and volume over time, and measurement reports (MRO) or --predict."
                            + " To use the log's points as reports all the same, give it the columns serving_cell and"
                            + " serving_rsrp_dbm, then n1_pci and n1_rsrp_dbm and so on for the neighbours");
        } else if (!CounterTable.isTimed(table, headings.counters())
                && !hasCounters
                && sites.has(table, "cell")
                && Stream.of("lat", "power", "reference_power", "bandwidth")
                        .anyMatch(field -> sites.has(table, field))) {
            throw table.error("this seems to be a site list; name it with --cells, which may be given more than once");
        } else if (!headings.counters().has(table, "cell") && hasCounters) {
            throw headings.counters()
                    .missing(table, "cell", "cell", "dn")
                    .withAdvice(
                            "sums over a site or a network cannot be used, and one cell's series needs a column with its name");
        } else if (!headings.counters().has(table, "cell") && RelationsFile.namesNeighbours(table)) {
            throw table.error(
                    "this seems to count the handovers between pairs of cells, which a case has no use for; leave it out");
        }
    }
}
