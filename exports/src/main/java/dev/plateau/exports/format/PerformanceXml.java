package dev.plateau.exports.format;

import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Times;
import dev.plateau.exports.network.DistinguishedName;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Reads performance files: TS 32.435 ({@code measCollecFile}) and TS 28.532 ({@code measDataFile}) in both forms, and
 * TS 32.401 ({@code mdc}), which has the same parts under shorter names.
 */
final class PerformanceXml {
    private static final int MAX_COUNTERS = 100_000;
    private static final int MAX_COUNTER_NAME_CHARACTERS = 256;
    private static final int REMEMBERED_OBJECTS = 100_000;
    private static final Duration MAX_GRANULARITY = Duration.ofDays(31);

    private final XmlCursor xml;
    private final Times times;
    private final Contents contents;
    private DistinguishedName prefix = DistinguishedName.parse("");
    private DistinguishedName sender = prefix;

    /** Objects recur in every block and period, and their names cost more to take apart than their values do. */
    private final Map<DistinguishedName, Map<String, DistinguishedName>> objectsByElement = new HashMap<>();

    private int objectsKnown;

    PerformanceXml(XmlCursor xml, Times times, Contents contents) {
        this.xml = xml;
        this.times = times;
        this.contents = contents;
    }

    void read() {
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "fileHeader" -> readHeader();
                case "measData", "md" -> readElement();
                default -> xml.skip();
            }
        }
    }

    private void readHeader() {
        prefix = DistinguishedName.parse(xml.attribute("dnPrefix"));
        while (xml.nextChild()) {
            if (xml.name().equals("fileSender")) {
                sender = DistinguishedName.parse(xml.attribute("localDn", "senderName"));
            }
            xml.skip();
        }
    }

    private void readElement() {
        DistinguishedName element = prefix.append(sender);
        while (xml.nextChild()) {
            if (xml.name().equals("measInfo") || xml.name().equals("mi")) {
                new Block(element).read();
                continue;
            } else if (xml.name().equals("neid")) {
                element = readOldElementName();
                continue;
            }
            if (xml.name().equals("managedElement") || xml.name().equals("measEntity")) {
                // Huawei names the element only by its label.
                element = prefix.append(DistinguishedName.parse(xml.attribute("localDn", "userLabel")));
            }
            xml.skip();
        }
    }

    private DistinguishedName readOldElementName() {
        String label = "";
        String name = "";
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "neun" -> label = xml.text();
                case "nedn" -> name = xml.text();
                default -> xml.skip();
            }
        }
        return DistinguishedName.parse(name.isEmpty() ? label : name);
    }

    /** One {@code measInfo}: an interval, the names of some counters, and their values for each object. */
    private final class Block {
        private final DistinguishedName element;
        private final Map<String, DistinguishedName> objects;

        /** Every counter by its position; empty for one that is not wanted. */
        private final Map<Integer, String> positions = new HashMap<>();

        private final SortedMap<Integer, String> wanted = new TreeMap<>();

        private Optional<TimeSpan> interval = Optional.empty();
        private String endTime = "";
        private boolean timed;

        Block(DistinguishedName element) {
            this.element = element;
            if (objectsKnown++ > REMEMBERED_OBJECTS) {
                objectsByElement.clear();
                objectsKnown = 0;
            }
            objects = objectsByElement.computeIfAbsent(element, key -> new HashMap<>());
        }

        void read() {
            while (xml.nextChild()) {
                switch (xml.name()) {
                    case "granPeriod" -> {
                        setInterval(xml.attribute("endTime"), xml.attribute("duration"));
                        xml.skip();
                    }
                    case "mts" -> endTime = xml.text();
                    case "gp" -> setInterval(endTime, xml.text());
                    case "measTypes" -> xml.words().forEach(name -> declare(positions.size() + 1, name));
                    case "measType", "mt" -> declare(position(positions.size() + 1), xml.text());
                    case "measValue", "mv" -> readObject();
                    default -> xml.skip();
                }
            }
        }

        private void setInterval(String end, String duration) {
            Duration length = granularity(duration);
            endTime = end;
            interval = xml.time(times, "granPeriod's endTime", end).map(time -> TimeSpan.ending(time, length));
            timed = true;
        }

        private Duration granularity(String text) {
            Duration length;
            try {
                length = text.matches("\\d{1,7}") ? Duration.ofSeconds(Long.parseLong(text)) : Duration.parse(text);
            } catch (DateTimeException e) {
                length = Duration.ZERO;
            }
            if (length.toSeconds() < 1 || length.compareTo(MAX_GRANULARITY) > 0) {
                throw xml.error("granPeriod's duration is " + Spelling.quote(text) + "; expected one such as PT900S");
            }
            return length;
        }

        private void declare(int position, String name) {
            boolean isWanted = contents.wants(name) && !name.isEmpty();
            if (positions.put(position, isWanted ? name : "") != null) {
                throw xml.error("two counters have the position p=\"" + position + "\"");
            }
            if (positions.size() > MAX_COUNTERS || name.length() > MAX_COUNTER_NAME_CHARACTERS) {
                throw xml.error("a measInfo has over " + MAX_COUNTERS + " counters, or a name of over "
                        + MAX_COUNTER_NAME_CHARACTERS + " characters");
            }
            if (isWanted) {
                wanted.put(position, name);
            }
        }

        private void readObject() {
            if (!timed) {
                throw xml.error("a measValue comes before any granPeriod, so its time is not known");
            }
            String object = xml.attribute("measObjLdn");
            Map<String, String> values = new LinkedHashMap<>();
            boolean suspect = false;
            int results = 0;
            while (xml.nextChild()) {
                switch (xml.name()) {
                    case "measResults" -> readList(values);
                    case "r" -> readPositional(position(++results), values);
                    case "moid" -> object = xml.text();
                    case "suspect", "sf" ->
                        suspect = !Set.of("false", "0").contains(xml.text().toLowerCase(Locale.ROOT));
                    default -> xml.skip();
                }
            }
            if (interval.isPresent()) {
                contents.counters(new CounterRow(named(object), interval.get(), suspect, values));
            } else {
                contents.skipped(InputFinding.DOUBTFUL_TIME, endTime);
            }
        }

        private DistinguishedName named(String object) {
            DistinguishedName name = objects.get(object);
            if (name == null) {
                name = element.append(DistinguishedName.parse(object));
                if (objects.size() < REMEMBERED_OBJECTS) {
                    objects.put(object, name);
                    objectsKnown++;
                }
            }
            return name;
        }

        private void readList(Map<String, String> values) {
            ElementWords words = xml.content().split();
            int results = words.count();
            // With a value too few, nobody can tell which counter each of the rest belongs to.
            if (results != 0 && results != positions.size()) {
                throw xml.error("measResults has " + results + " values for " + positions.size()
                        + " counters; a missing value must be written as NIL or NULL");
            }
            wanted.forEach(
                    (position, name) -> values.put(name, position <= results ? valueOf(words.word(position - 1)) : ""));
        }

        private void readPositional(int position, Map<String, String> values) {
            String name = positions.get(position);
            if (name == null) {
                throw xml.error("a result has the position p=\"" + position + "\", which no measType has");
            }
            if (name.isEmpty()) {
                xml.skip();
            } else {
                values.put(name, valueOf(xml.text()));
            }
        }

        private int position(int byOrder) {
            String text = xml.attribute("p");
            int position;
            try {
                position = text.isEmpty() ? byOrder : Integer.parseInt(text);
            } catch (NumberFormatException e) {
                position = 0;
            }
            if (position < 1) {
                throw xml.error("the position p=" + Spelling.quote(text) + " is not a whole number above 0");
            }
            return position;
        }
    }

    static String valueOf(String text) {
        return text.equalsIgnoreCase("NIL") || text.equalsIgnoreCase("NULL") ? "" : text;
    }
}
