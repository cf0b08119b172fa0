package dev.plateau.adapter.o1.format;

import dev.plateau.adapter.o1.network.DistinguishedName;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Times;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads performance files: TS 32.435 ({@code measCollecFile}) and TS 28.532 ({@code measDataFile}), in both forms. */
final class PerformanceXml {
    private static final int MAX_COUNTERS = 100_000;
    private static final int MAX_COUNTER_NAME_CHARACTERS = 256;
    private static final Duration MAX_GRANULARITY = Duration.ofDays(31);

    private final XmlCursor xml;
    private final Times times;
    private final Contents contents;
    private DistinguishedName prefix = DistinguishedName.parse("");
    private DistinguishedName sender = prefix;

    PerformanceXml(XmlCursor xml, Times times, Contents contents) {
        this.xml = xml;
        this.times = times;
        this.contents = contents;
    }

    void read() {
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "fileHeader" -> readHeader();
                case "measData" -> readElement();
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
            if (xml.name().equals("measInfo")) {
                new Block(element).read();
                continue;
            }
            if (xml.name().equals("managedElement") || xml.name().equals("measEntity")) {
                // Huawei names the element only by its label.
                element = prefix.append(DistinguishedName.parse(xml.attribute("localDn", "userLabel")));
            }
            xml.skip();
        }
    }

    /** One {@code measInfo}: an interval, the names of some counters, and their values for each object. */
    private final class Block {
        private final DistinguishedName element;
        private final Set<Integer> positions = new HashSet<>();
        private final SortedMap<Integer, String> wanted = new TreeMap<>();
        private Optional<Interval> interval = Optional.empty();
        private String endTime = "";

        Block(DistinguishedName element) {
            this.element = element;
        }

        void read() {
            while (xml.nextChild()) {
                switch (xml.name()) {
                    case "granPeriod" -> readInterval();
                    case "measTypes" -> xml.words().forEach(name -> declare(positions.size() + 1, name));
                    case "measType" -> declare(position(positions.size() + 1), xml.text());
                    case "measValue" -> readObject();
                    default -> xml.skip();
                }
            }
        }

        private void readInterval() {
            Duration length = granularity(xml.attribute("duration"));
            endTime = xml.attribute("endTime");
            interval = xml.time(times, "granPeriod's endTime", endTime).map(end -> Interval.ending(end, length));
            xml.skip();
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
            if (!positions.add(position)) {
                throw xml.error("two counters have the position p=\"" + position + "\"");
            }
            if (positions.size() > MAX_COUNTERS || name.length() > MAX_COUNTER_NAME_CHARACTERS) {
                throw xml.error("a measInfo has over " + MAX_COUNTERS + " counters, or a name of over "
                        + MAX_COUNTER_NAME_CHARACTERS + " characters");
            }
            if (contents.wants(name)) {
                wanted.put(position, name);
            }
        }

        private void readObject() {
            if (endTime.isEmpty()) {
                throw xml.error("a measValue comes before any granPeriod, so its time is not known");
            }
            DistinguishedName object = element.append(DistinguishedName.parse(xml.attribute("measObjLdn")));
            Map<String, String> values = new LinkedHashMap<>();
            boolean suspect = false;
            int results = 0;
            while (xml.nextChild()) {
                switch (xml.name()) {
                    case "measResults" -> readList(values);
                    case "r" -> readPositional(position(++results), values);
                    case "suspect" ->
                        suspect = !Set.of("false", "0").contains(xml.text().toLowerCase(Locale.ROOT));
                    default -> xml.skip();
                }
            }
            if (interval.isPresent()) {
                contents.counters(new CounterRow(object, interval.get(), suspect, values));
            } else {
                contents.skipped(Finding.DOUBTFUL_TIME, endTime);
            }
        }

        private void readList(Map<String, String> values) {
            List<String> results = xml.words();
            // With a value too few, nobody can tell which counter each of the rest belongs to.
            if (!results.isEmpty() && results.size() != positions.size()) {
                throw xml.error("measResults has " + results.size() + " values for " + positions.size()
                        + " counters; a missing value must be written as NIL or NULL");
            }
            wanted.forEach((position, name) ->
                    values.put(name, position <= results.size() ? valueOf(results.get(position - 1)) : ""));
        }

        private void readPositional(int position, Map<String, String> values) {
            if (!positions.contains(position)) {
                throw xml.error("a result has the position p=\"" + position + "\", which no measType has");
            }
            String name = wanted.get(position);
            if (name == null) {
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

    private static String valueOf(String text) {
        return text.equalsIgnoreCase("NIL") || text.equalsIgnoreCase("NULL") ? "" : text;
    }
}
