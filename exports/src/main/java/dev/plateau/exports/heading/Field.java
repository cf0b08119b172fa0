package dev.plateau.exports.heading;

import dev.plateau.config.YamlSection;
import dev.plateau.exports.counter.Formula;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One thing that a table can hold, with the names and units under which it may come. */
final class Field {
    private record Keys(
            Optional<List<String>> exact,
            Optional<List<String>> names,
            YamlSection units,
            Optional<List<Double>> range,
            Optional<List<Double>> usual,
            Optional<List<String>> other,
            YamlSection spelt,
            Optional<List<String>> like,
            Optional<String> unlike,
            Optional<Boolean> soft) {}

    record Range(double lowest, double highest) {
        static final Range ANY = new Range(-Double.MAX_VALUE, Double.MAX_VALUE);

        static Range of(List<Double> ends) {
            return new Range(ends.get(0), ends.get(1));
        }

        boolean holds(double value) {
            return value >= lowest && value <= highest;
        }
    }

    /** How a heading names the field. Of two, that with the lower rank is the better. */
    record Match(int rank, String unit) {}

    final List<String> exact;
    final Range range;
    final Range usual;
    final List<String> otherUnits;
    final boolean soft;

    /** One spelling of each unit, for messages. */
    final List<String> unitNames = new ArrayList<>();

    private final Vocabulary vocabulary;
    private final List<String> like;
    private final Optional<String> unlike;
    private final Map<Pattern, String> spellings = new LinkedHashMap<>();
    private final Map<String, Match> byLetters = new HashMap<>();
    private final Map<String, Match> byMeaning = new HashMap<>();
    private final Map<String, Formula> units = new HashMap<>();

    Field(YamlSection settings, Vocabulary vocabulary) {
        this.vocabulary = vocabulary;
        Keys keys = settings.bind(Keys.class);
        exact = keys.exact.orElse(List.of());
        range = keys.range.map(Range::of).orElse(Range.ANY);
        usual = keys.usual.map(Range::of).orElse(range);
        otherUnits = keys.other.orElse(List.of());
        soft = keys.soft.orElse(false);
        like = keys.like.orElse(List.of());
        unlike = keys.unlike;
        keys.spelt
                .entries(String.class)
                .forEach((spelt, plain) -> spellings.put(Pattern.compile("(?i)" + spelt), plain));
        List<String> ranks = keys.names.orElse(List.of());
        for (int rank = 0; rank < ranks.size(); rank++) {
            for (String text : Vocabulary.alternatives(ranks.get(rank))) {
                Heading name = Heading.bracketed(text);
                byLetters.putIfAbsent(Heading.letters(name.name()), new Match(2 * rank, name.unit()));
                byMeaning.putIfAbsent(vocabulary.meaning(name.name()), new Match(2 * rank, name.unit()));
            }
        }
        keys.units.entries(String.class).forEach((written, text) -> {
            List<String> names = Vocabulary.alternatives(written);
            Formula formula = Formula.parse(text);
            names.forEach(name -> units.put(name.equals("none") ? "" : Heading.unitKey(name), formula));
            names.stream().filter(name -> !name.equals("none")).findFirst().ifPresent(unitNames::add);
        });
        if (units.isEmpty()) {
            units.put("", Formula.parse("x"));
        }
    }

    /** Brackets may hold anything, though a known unit ranks higher. A last word counts only if it is a unit. */
    Optional<Match> match(String heading, List<Reading> readings) {
        Optional<Match> doubtful = Optional.empty();
        for (Reading reading : readings) {
            Match name = byLetters.getOrDefault(reading.letters, byMeaning.get(reading.meaning));
            if (name == null) {
                continue;
            }
            if (reading.unit.isEmpty() || knows(reading.unit)) {
                return Optional.of(reading.unit.isEmpty() ? name : new Match(name.rank, reading.unit));
            } else if (!Heading.bracketed(heading).unit().isEmpty()) {
                doubtful = Optional.of(new Match(name.rank + 1, reading.unit));
            }
        }
        return doubtful;
    }

    /** Whether a heading that is none of the field's names may yet mean it. */
    boolean resembles(String heading) {
        String words = vocabulary.meaning(heading);
        Predicate<String> isHeld =
                pattern -> Pattern.compile(pattern).matcher(words).find();
        return !like.isEmpty()
                && like.stream().allMatch(isHeld)
                && unlike.filter(isHeld).isEmpty();
    }

    /** Whether its values may be words. */
    boolean isSpelt() {
        return !spellings.isEmpty();
    }

    /** A value without a vendor's spelling: 2 for 2T4R. */
    String plain(String text) {
        for (Map.Entry<Pattern, String> spelling : spellings.entrySet()) {
            Matcher value = spelling.getKey().matcher(text);
            if (value.matches()) {
                return value.replaceFirst(spelling.getValue());
            }
        }
        return text;
    }

    /** The unit that any heading has, whatever its name. */
    String unitOf(String heading) {
        return match(heading, Reading.of(heading, vocabulary))
                .map(Match::unit)
                .orElseGet(() -> Heading.readings(heading).stream()
                        .map(Heading::unit)
                        .filter(unit -> !unit.isEmpty() && knows(unit))
                        .findFirst()
                        .orElse(""));
    }

    /** Mb could be megabits or megabytes, and its letter case is too weak a sign. */
    Optional<Formula> conversion(String unit) {
        String key = unitNames.isEmpty() ? "" : Heading.unitKey(unit);
        return unit.matches("[KMGT]b") ? Optional.empty() : Optional.ofNullable(units.get(key));
    }

    private boolean knows(String unit) {
        return units.containsKey(Heading.unitKey(unit));
    }

    /** A heading, prepared once for comparing with every field. */
    record Reading(String letters, String meaning, String unit) {
        static List<Reading> of(String heading, Vocabulary vocabulary) {
            return Heading.readings(heading).stream()
                    .map(way -> new Reading(Heading.letters(way.name()), vocabulary.meaning(way.name()), way.unit()))
                    .toList();
        }
    }
}
