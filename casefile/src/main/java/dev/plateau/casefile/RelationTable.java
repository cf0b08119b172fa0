package dev.plateau.casefile;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.model.Network;
import dev.plateau.model.Pairs;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The neighbour relations between a case's cells, with the handover offsets that the operator has set on them. */
public final class RelationTable {
    /** The most that 3GPP allows, either way. */
    public static final int MAX_OFFSET_DB = 24;

    private static final Pattern NOT_LETTERS_OR_DIGITS = Pattern.compile("[^\\p{L}\\p{N}]");

    /**
     * One direction, between cells given by index. A barred relation hands nobody over.
     *
     * @param offsetDb the cell individual offset, which is added to the neighbour's level
     * @param idleOffsetDb q-OffsetCell, which an idle handset takes off the neighbour's level
     */
    public record Relation(int cell, int neighbour, double offsetDb, double idleOffsetDb, boolean barred) {}

    private final Map<Long, Relation> byPair;

    private final Map<Integer, Set<String>> setBeyond;

    /** Asked for once a link, so they are not boxed. */
    private final Pairs carrying;

    private RelationTable(Map<Long, Relation> byPair, Map<Integer, Set<String>> setBeyond) {
        this.setBeyond = setBeyond;
        this.byPair = byPair;
        carrying = Pairs.oneWay(byPair.values().stream()
                .filter(relation -> !relation.barred())
                .mapToLong(relation -> Pairs.key(relation.cell(), relation.neighbour())));
    }

    /** What holds without {@code relations.csv}: every pair that samples join is related both ways, at 0 dB. */
    public static RelationTable joinedBySamples(Network network) {
        Map<Long, Relation> byPair = new HashMap<>();
        for (int cell = 0; cell < network.cellCount(); cell++) {
            for (int neighbour : network.neighbours(cell)) {
                byPair.put(Pairs.key(cell, neighbour), new Relation(cell, neighbour, 0, 0, false));
                byPair.put(Pairs.key(neighbour, cell), new Relation(neighbour, cell, 0, 0, false));
            }
        }
        return new RelationTable(byPair, Map.of());
    }

    /** The neighbours beyond the case towards which a cell has an offset in force. They take places in what it broadcasts. */
    public Set<String> offsetsBeyond(int cell) {
        return Set.copyOf(setBeyond.getOrDefault(cell, Set.of()));
    }

    /** By cell, then by neighbour. */
    public List<Relation> all() {
        return byPair.values().stream()
                .sorted(Comparator.comparingInt(Relation::cell).thenComparingInt(Relation::neighbour))
                .toList();
    }

    public Optional<Relation> find(int cell, int neighbour) {
        return Optional.ofNullable(byPair.get(Pairs.key(cell, neighbour)));
    }

    /** Whether users may be handed from the cell to the neighbour: the relation is there, and is not barred. */
    public boolean carries(int cell, int neighbour) {
        return carrying.joins(cell, neighbour);
    }

    /** An export lists relations to cells beyond the case too. Those are left out with a note, but a misspelling is refused. */
    static RelationTable read(Path file, CellIndex cells, Consumer<String> notes) {
        Map<Long, Relation> byPair = new HashMap<>();
        Map<Integer, Set<String>> setBeyond = new TreeMap<>();
        List<String> strangers = new ArrayList<>();
        Set<String> spellings = cells.cells().stream()
                .map(cell -> lettersAndDigits(cell.name()))
                .collect(Collectors.toSet());
        try (Table table = RelationsFile.open(file)) {
            RelationsFile relations =
                    new RelationsFile(table, name -> Optional.of(name).filter(any -> cells.find(name) >= 0));
            relations.forEach((entry, row) -> {
                int cell = cells.find(entry.cell());
                int neighbour = cells.find(entry.neighbour());
                if (cell < 0 || neighbour < 0) {
                    String name = cell < 0 ? entry.cell() : entry.neighbour();
                    if (spellings.contains(lettersAndDigits(name))) {
                        throw cells.unknown(row, name);
                    }
                    strangers.add(Spelling.quote(name) + " on line " + row.line());
                    if (cell >= 0 && entry.isSet()) {
                        setBeyond.computeIfAbsent(cell, any -> new HashSet<>()).add(name);
                    }
                } else if (!entry.hasOffsets()) {
                    throw row.error(
                            "the offset is marked as unknown, and a backout must not guess it; give it, or remove the row");
                } else {
                    byPair.put(
                            Pairs.key(cell, neighbour),
                            new Relation(cell, neighbour, entry.offsetDb(), entry.idleOffsetDb(), entry.barred()));
                }
            });
            long barred = byPair.values().stream().filter(Relation::barred).count();
            if (barred > 0 && !table.has("barred")) {
                notes.accept(
                        file + ": relations barred by " + Spelling.quote(String.join(", ", relations.banHeadings()))
                                + ", over which a plan hands nobody: " + barred);
            }
        }
        if (!strangers.isEmpty() && byPair.isEmpty()) {
            throw new BadInputException(file, "no row joins two cells of cells.csv, which lacks " + strangers.get(0));
        } else if (!strangers.isEmpty()) {
            notes.accept(file + ": relations left out because a cell is not in cells.csv: " + strangers.size()
                    + ", such as " + strangers.get(0));
        }
        return new RelationTable(byPair, setBeyond);
    }

    private static String lettersAndDigits(String name) {
        return NOT_LETTERS_OR_DIGITS
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
                .replaceAll("");
    }
}
