package dev.plateau.exports.heading;

import dev.plateau.casefile.table.Spelling;
import dev.plateau.config.YamlSection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The synonyms of {@code headings.yaml}, with the user's own choices before them. */
public final class Headings {
    private final List<Layout.Choice> choices = new ArrayList<>();
    private final Layout counters;
    private final Layout sites;

    private record Keys(YamlSection same, String ignored, YamlSection counters, YamlSection sites) {}

    /** Read once. */
    private static final class Synonyms {
        private static final Keys KEYS =
                YamlSection.bundled(Headings.class, "headings.yaml").bind(Keys.class);
        static final Vocabulary VOCABULARY = new Vocabulary(KEYS.same.entries(String.class), KEYS.ignored);
        static final Map<String, Field> COUNTERS = fields(KEYS.counters);
        static final Map<String, Field> SITES = fields(KEYS.sites);

        private static Map<String, Field> fields(YamlSection section) {
            Map<String, Field> fields = new LinkedHashMap<>();
            section.entries(YamlSection.class).forEach((name, field) -> fields.put(name, new Field(field, VOCABULARY)));
            return fields;
        }
    }

    /**
     * Each choice is a field and a heading. It holds for the tables that have that heading, and an earlier one wins.
     *
     * @throws IllegalArgumentException if there is no such field
     */
    public Headings(List<Map.Entry<String, String>> chosen) {
        chosen.forEach(choice -> choices.add(new Layout.Choice(fieldNamed(choice.getKey()), choice.getValue())));
        counters = new Layout(Synonyms.COUNTERS, Synonyms.VOCABULARY, choices);
        sites = new Layout(Synonyms.SITES, Synonyms.VOCABULARY, choices);
    }

    public static Headings usual() {
        return new Headings(List.of());
    }

    /** Tables of counters or KPIs. */
    public Layout counters() {
        return counters;
    }

    /** Lists of cells. */
    public Layout sites() {
        return sites;
    }

    /** The chosen headings that no table has had so far. */
    public List<String> unused() {
        return choices.stream()
                .filter(choice -> !choice.used)
                .map(choice -> choice.heading)
                .toList();
    }

    /** A field may also be called by one of its headings, as {@code traffic_kbps} is {@code volume}. */
    public static String fieldNamed(String given) {
        List<Map.Entry<String, Field>> all = Stream.of(Synonyms.COUNTERS, Synonyms.SITES)
                .flatMap(fields -> fields.entrySet().stream())
                .toList();
        List<Field.Reading> readings = Field.Reading.of(given, Synonyms.VOCABULARY);
        Optional<Map.Entry<String, Field>> found = all.stream()
                .filter(field -> field.getKey().equalsIgnoreCase(given))
                .findFirst()
                .or(() -> all.stream()
                        .filter(field -> field.getValue().match(given, readings).isPresent())
                        .findFirst());
        return found.map(Map.Entry::getKey)
                .orElseThrow(() -> new IllegalArgumentException(Spelling.quote(given) + " is not a field; choose from "
                        + String.join(
                                ", ",
                                all.stream().map(Map.Entry::getKey).distinct().toList())));
    }
}
