package dev.plateau.adapter.o1.output;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Table;
import dev.plateau.exports.network.DistinguishedName;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads knobs from a configuration export: a CSV file that the operator's tools keep up to date. */
public record ExportedValues(Path file, String attribute) implements AttributeReader {
    @Override
    public Map<ObjectAddress, AttributeReading> read(List<ObjectAddress> targets) {
        Map<String, AttributeReading> byName;
        try {
            byName = readFile();
        } catch (BadInputException e) {
            return targets.stream()
                    .collect(Collectors.toMap(
                            target -> target, target -> AttributeReading.failed(String.valueOf(e.getMessage()))));
        }
        AttributeReading absent = AttributeReading.failed(file + " has no value for the cell");
        return targets.stream()
                .collect(Collectors.toMap(
                        target -> target,
                        target -> byName.getOrDefault(
                                target.cell(),
                                byName.getOrDefault(target.object().toString(), absent))));
    }

    private Map<String, AttributeReading> readFile() {
        Map<String, AttributeReading> byName = new HashMap<>();
        try (Table table = Table.open(file, List.of("cell", "knob_dn", "dn", "value", attribute))) {
            int name = table.require("cell", "knob_dn", "dn");
            int value = table.require(attribute, "value");
            for (Row row = table.rows(); row.next(); ) {
                if (!row.isMissing(value)) {
                    String text = row.text(value);
                    boolean word = Character.isLetter(text.charAt(0));
                    AttributeReading reading = AttributeReading.of(
                            word ? text : BigDecimal.valueOf(row.number(value)).toPlainString());
                    String key = row.text(name).contains("=")
                            ? DistinguishedName.parse(row.text(name)).toString()
                            : row.text(name);
                    byName.merge(
                            key,
                            reading,
                            (one, other) -> one.equals(other)
                                    ? one
                                    : AttributeReading.failed(file + " has two values for the cell"));
                }
            }
        }
        return byName;
    }
}
