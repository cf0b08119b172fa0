package dev.plateau.exports;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.exports.format.InputFinding;
import dev.plateau.exports.network.CellList;
import dev.plateau.exports.period.FindingCounts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** What an import has to say: its notes, its findings, and how each table was read. */
final class ImportLog implements CellList.Listener {
    private static final int NOTED_CELLS = 10;

    final FindingCounts tally = new FindingCounts();

    private final Consumer<String> notes;
    private final Map<Map<String, String>, ImportSummary.Mapping> mappings = new LinkedHashMap<>();

    ImportLog(Consumer<String> notes) {
        this.notes = notes;
    }

    List<ImportSummary.Mapping> mappings() {
        return List.copyOf(mappings.values());
    }

    @Override
    public void note(String text) {
        notes.accept(text);
    }

    @Override
    public void mapped(String file, Map<String, String> headings) {
        mappings.putIfAbsent(headings, new ImportSummary.Mapping(file, headings));
    }

    @Override
    public void leftOut(InputFinding why, String example) {
        tally.note(why, example);
    }

    @Override
    public void unusable(BadInputException fault) {
        tally.add(InputFinding.UNUSABLE_CELL, 1);
        if (tally.count(InputFinding.UNUSABLE_CELL) <= NOTED_CELLS) {
            note(fault.getMessage() + "; the cell is left out");
        }
    }
}
