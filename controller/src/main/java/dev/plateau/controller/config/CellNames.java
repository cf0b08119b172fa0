package dev.plateau.controller.config;

import dev.plateau.casefile.table.Spelling;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A set of cell names, in which {@code *} stands for any run of characters. */
public final class CellNames {
    private static final Pattern WORD = Pattern.compile("\\p{L}+|[1-9]\\d*|0(?!\\d)");

    /** Shorter words that differ by a letter, like numbers that differ at all, are other names and not slips. */
    private static final int SHORTEST_MISSPELT = 4;

    private final Set<String> exact = new LinkedHashSet<>();
    private final Map<String, String[]> patterns = new LinkedHashMap<>();

    public CellNames(List<String> written) {
        for (String name : written) {
            if (name.contains("*")) {
                patterns.put(name, name.split("\\*", -1));
            } else {
                exact.add(name);
            }
        }
    }

    public boolean contains(String cell) {
        return exact.contains(cell) || patterns.values().stream().anyMatch(pieces -> matches(pieces, cell));
    }

    /** The names and patterns that select none of these cells. */
    public List<String> unmatched(Set<String> cells) {
        return Stream.concat(
                        exact.stream().filter(name -> !cells.contains(name)),
                        patterns.entrySet().stream()
                                .filter(pattern -> cells.stream().noneMatch(cell -> matches(pattern.getValue(), cell)))
                                .map(Map.Entry::getKey))
                .toList();
    }

    /**
     * Gives, for something written, a cell that it was probably meant to select: but for letter case, punctuation, leading
     * zeros, a slip in a long word, the rest of a longer name, or a list that lacks its brackets.
     */
    public static Function<String, Optional<String>> nearMisses(Collection<String> cells) {
        Map<String, List<String>> words = new LinkedHashMap<>();
        cells.forEach(cell -> words.put(cell, words(cell)));
        return written -> Stream.concat(
                        Stream.of(written), Arrays.stream(written.split("[,;|]|\\s+(?=\\S*\\D\\d)", -1)))
                .map(name -> Arrays.stream(name.split("[*?%]", -1))
                        .map(CellNames::words)
                        .filter(piece -> !piece.isEmpty())
                        .toList())
                .filter(pieces -> !pieces.isEmpty())
                .flatMap(pieces -> words.keySet().stream()
                        .filter(cell -> pieces.stream()
                                .allMatch(piece -> occurs(
                                        piece, words.getOrDefault(cell, List.of()), written.matches(".*[*?%].*")))))
                .findFirst();
    }

    private static List<String> words(String name) {
        return WORD.matcher(name.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static boolean occurs(List<String> piece, List<String> cell, boolean partly) {
        return IntStream.rangeClosed(0, cell.size() - piece.size())
                .anyMatch(start -> IntStream.range(0, piece.size()).allMatch(place -> {
                    String word = piece.get(place);
                    String other = cell.get(start + place);
                    return word.equals(other)
                            || (partly && other.startsWith(word))
                            || (word.length() >= SHORTEST_MISSPELT
                                    && Character.isLetter(word.charAt(0))
                                    && Spelling.slips(word, other) <= word.length() / SHORTEST_MISSPELT);
                }));
    }

    private static boolean matches(String[] pieces, String cell) {
        String last = pieces[pieces.length - 1];
        if (!cell.startsWith(pieces[0]) || !cell.endsWith(last)) {
            return false;
        }
        int reached = pieces[0].length();
        for (int piece = 1; piece < pieces.length - 1; piece++) {
            int found = cell.indexOf(pieces[piece], reached);
            if (found < 0) {
                return false;
            }
            reached = found + pieces[piece].length();
        }
        return reached <= cell.length() - last.length();
    }
}
