package dev.plateau.exports.network;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.exports.format.InputFinding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The rows of several tables, joined into one for each cell. A table adds cells if it has the fields of an earlier one,
 * or none of its cells. Otherwise it only adds columns, as a network's dump of parameters does to a cluster's list.
 */
final class SiteRows {
    private final Map<SiteSheet, List<SiteRow>> cellsBySheet = new LinkedHashMap<>();
    private final Map<List<String>, List<SiteRow>> byKey = new HashMap<>();
    private final Predicate<String> isRead;
    private final BiConsumer<InputFinding, String> leftOut;

    /** {@code isRead} tells, by the letters of its heading, whether a column that is no field matters all the same. */
    SiteRows(Predicate<String> isRead, BiConsumer<InputFinding, String> leftOut) {
        this.isRead = isRead;
        this.leftOut = leftOut;
    }

    /** The cells that each table added. */
    Map<SiteSheet, List<SiteRow>> cellsBySheet() {
        return cellsBySheet;
    }

    void add(SiteSheet sheet) {
        boolean addsCells = cellsBySheet.keySet().stream()
                        .anyMatch(earlier -> earlier.fields().equals(sheet.fields()))
                || sheet.rows.stream().allMatch(row -> cellsOf(row).isEmpty());
        List<SiteRow> added = new ArrayList<>();
        for (SiteRow row : sheet.rows) {
            List<SiteRow> same = addsCells ? byKey.getOrDefault(List.of("cell", row.name), List.of()) : cellsOf(row);
            if (same.isEmpty() && addsCells) {
                added.add(row);
                keys(row, true)
                        .forEach(key -> byKey.computeIfAbsent(key, any -> new ArrayList<>())
                                .add(row));
            } else if (same.isEmpty()) {
                leftOut.accept(InputFinding.UNLISTED_ROW, row.name);
            }
            same.forEach(cell -> join(cell, row, addsCells));
        }
        cellsBySheet.put(sheet, added);
    }

    private void join(SiteRow cell, SiteRow row, boolean isRepeat) {
        String earlier = (cell.file.equals(row.file) ? "" : cell.file + " ") + "line " + cell.line;
        Function<String, BadInputException> differs = field -> row.error("cell " + Spelling.quote(cell.name)
                + " is already on " + earlier + ", with another " + field.replace('_', ' '));
        // A cell with two antennas has a row for each, and is no less a cell for it.
        for (String field : Stream.concat(SiteSheet.DISPENSABLE.stream(), Stream.of("antenna", "pattern"))
                .toList()) {
            if (isRepeat && cell.dropIfDoubted(field, row)) {
                leftOut.accept(
                        InputFinding.BAD_LIST_VALUE,
                        String.valueOf(differs.apply(field).getMessage()));
            }
        }
        Optional<BadInputException> doubt = cell.fillFrom(row, isRead).map(differs);
        if (!isRepeat) {
            doubt.ifPresent(fault -> leftOut.accept(InputFinding.OVERRULED_VALUE, String.valueOf(fault.getMessage())));
        } else if (doubt.isPresent()) {
            cell.fault = cell.fault.or(() -> doubt);
        } else {
            leftOut.accept(InputFinding.REPEATED_ROW, cell.name);
        }
    }

    private List<SiteRow> cellsOf(SiteRow row) {
        return keys(row, row.name.isEmpty())
                .map(byKey::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(List.of());
    }

    /** Best first. A row that names no cell holds for all of its node or site. */
    private static Stream<List<String>> keys(SiteRow row, boolean withSite) {
        return Stream.of(
                        Stream.of(List.of("cell", row.name), List.of("eci", row.text("eci"))),
                        CellIdentity.aliases(row).stream().map(alias -> List.of("alias", alias)),
                        Stream.of("enodeb_id", "site")
                                .filter(any -> withSite)
                                .map(field -> List.of(field, row.text(field))))
                .flatMap(keys -> keys)
                .filter(key -> !key.contains(""));
    }
}
