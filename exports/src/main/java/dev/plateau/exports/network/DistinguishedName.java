package dev.plateau.exports.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * The path to a managed object, such as {@code ManagedElement=7,GNBDUFunction=1,NRCellDU=2} (TS 32.300). Files also hold
 * names that break the standard, so a part need not have a class.
 */
public record DistinguishedName(List<Part> parts) {

    /** One step of the path. {@code className} is empty where the text has no equals sign. */
    public record Part(String className, String id) {
        /** Vendors and 3GPP's own schemas disagree on the letter case of classes, but ids are exact. */
        String key() {
            return className.toLowerCase(Locale.ROOT) + "=" + id;
        }

        @Override
        public String toString() {
            String escaped = id.replace(",", "\\,");
            return className.isEmpty() ? escaped : className + "=" + escaped;
        }
    }

    public static DistinguishedName parse(String text) {
        List<Part> parts = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= text.length(); at++) {
            if (at == text.length() || (text.charAt(at) == ',' && (at == 0 || text.charAt(at - 1) != '\\'))) {
                String part = text.substring(start, at).replace("\\,", ",");
                int equals = part.indexOf('=');
                if (!part.isBlank()) {
                    parts.add(new Part(
                            part.substring(0, Math.max(equals, 0)).strip(),
                            part.substring(equals + 1).strip()));
                }
                start = at + 1;
            }
        }
        return new DistinguishedName(List.copyOf(parts));
    }

    /** This name followed by {@code child}, without repeating the parts with which one ends and the other begins. */
    public DistinguishedName append(DistinguishedName child) {
        int overlap = Math.min(parts.size(), child.parts.size());
        while (overlap > 0 && !endsWith(child.parts.subList(0, overlap))) {
            overlap--;
        }
        List<Part> joined = new ArrayList<>(parts.subList(0, parts.size() - overlap));
        joined.addAll(child.parts);
        return new DistinguishedName(List.copyOf(joined));
    }

    public boolean isEmpty() {
        return parts.isEmpty();
    }

    public Part last() {
        return parts.get(parts.size() - 1);
    }

    /** A text that is equal for names whose last {@code count} parts are the same. */
    String suffixKey(int count) {
        StringJoiner key = new StringJoiner("\n");
        parts.subList(parts.size() - count, parts.size()).forEach(part -> key.add(part.key()));
        return key.toString();
    }

    private boolean endsWith(List<Part> suffix) {
        int offset = parts.size() - suffix.size();
        for (int n = 0; n < suffix.size(); n++) {
            Part own = parts.get(offset + n);
            if (own.className.isEmpty() || !own.key().equals(suffix.get(n).key())) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String toString() {
        return parts.stream().map(Part::toString).collect(Collectors.joining(","));
    }
}
