package dev.plateau.exports.network;

import dev.plateau.casefile.table.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The numbers by which a network knows a listed cell. */
final class CellIdentity {
    /** An LTE cell's identity is its eNodeB's, followed by eight bits of its own. */
    static final int CELLS_PER_ENODEB = 256;

    /** {@code node-cell}, perhaps after the network's codes, as in 460-11-499773-1. */
    static final Pattern NODE_AND_CELL = Pattern.compile("(?:\\d{3}[-:_]?\\d{1,3}[-:_])?(\\d{1,10})[-:_](\\d{1,5})");

    private static final Pattern HEX_DIGITS = Pattern.compile("(?i)(0x)?\\p{XDigit}{1,12}");
    private static final Pattern DIGITS = Pattern.compile("(\\d{1,15})(?:[.,]0+)?");

    private CellIdentity() {}

    /** As reports give it: a number, or {@code node-cell}. The node's and the cell's own numbers show if it is hexadecimal. */
    static Optional<String> of(SiteRow row, boolean hexadecimal, Consumer<String> blemishes) {
        String text = row.text("eci");
        OptionalLong node = number(row.text("enodeb_id"));
        OptionalLong cell = number(row.text("cell_id"));
        Optional<String> joined = Optional.empty();
        if (node.isPresent()
                && cell.isPresent()
                && cell.getAsLong() < CELLS_PER_ENODEB
                && !Spectrum.of(row).saysNr()) {
            joined = Optional.of(Long.toString(node.getAsLong() * CELLS_PER_ENODEB + cell.getAsLong()));
        } else if (cell.orElse(0) > Character.MAX_VALUE) {
            joined = Optional.of(Long.toString(cell.getAsLong()));
        } else if (node.isPresent() && cell.isPresent()) {
            joined = Optional.of(node.getAsLong() + "-" + cell.getAsLong());
        }
        Matcher pair = NODE_AND_CELL.matcher(text);
        if (pair.matches()) {
            return Optional.of(pair.group(1) + "-" + pair.group(2));
        } else if (HEX_DIGITS.matcher(text).matches()) {
            Optional<String> inHex = Optional.of(Long.toString(Long.parseLong(text.replaceFirst("(?i)0x", ""), 16)));
            if (hexadecimal || inHex.equals(joined)) {
                return inHex;
            }
        }
        // A global identity may also run the network's codes and the cell's number together.
        if (text.isEmpty() || joined.filter(text::endsWith).isPresent()) {
            return joined;
        } else if (number(text).isPresent()) {
            return Optional.of(Long.toString(number(text).getAsLong()));
        }
        blemishes.accept(
                String.valueOf(row.error("the identity is " + Spelling.quote(text) + "; write it with all its digits")
                        .getMessage()));
        return joined;
    }

    /** Its node or site, with its number there, in each way that other files may put them. */
    static List<String> aliases(SiteRow row) {
        String number = row.text(row.has("cell_id") ? "cell_id" : "local_cell_id");
        String local = row.has("local_cell_id") ? row.text("local_cell_id") : number;
        return Stream.of(List.of(row.text("enodeb_id"), number), List.of(row.text("site"), local))
                .filter(pair -> !pair.contains(""))
                .map(pair -> String.join("-", pair))
                .toList();
    }

    /** What to call a cell that has no name of its own; empty if nothing tells. */
    static String label(SiteRow row) {
        String inSector = row.has("site") && row.has("sector") ? row.text("site") + "-" + row.text("sector") : "";
        return aliases(row).stream().findFirst().orElse(row.has("eci") ? row.text("eci") : inSector);
    }

    private static OptionalLong number(String text) {
        Matcher digits = DIGITS.matcher(text);
        return digits.matches() ? OptionalLong.of(Long.parseLong(digits.group(1))) : OptionalLong.empty();
    }
}
