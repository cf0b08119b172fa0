package dev.plateau.casefile;

import dev.plateau.casefile.table.BadInputException;
import dev.plateau.casefile.table.EncodedText;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.model.Beam;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A vendor's antenna pattern in the MSI Planet format. Under a line {@code VERTICAL 360} stand that many pairs of an
 * angle, down from the horizon, and a loss in dB against the greatest gain. Nothing else in the file is needed.
 */
public final class PatternFile {
    private static final int MOST_BYTES = 1 << 20;
    private static final int DEEPEST_LOSS_DB = 200;
    private static final double STEEPEST_LOBE_DEG = 45;
    private static final double HALF_POWER_DB = 3;
    private static final double SEARCH_STEP_DEG = 0.01;
    private static final Pattern HEADING = Pattern.compile("(?i)VERTICAL\\h+(\\d{1,5})");
    private static final String NUMBER = "([+-]?\\d{1,9}(?:[.,]\\d{0,20})?(?:[eE][+-]?\\d{1,3})?)";
    private static final Pattern POINT = Pattern.compile(NUMBER + "\\h+" + NUMBER);

    private final Path file;

    /** By angle, from -180 to 180 degrees. */
    private final NavigableMap<Double, Double> lossesDb = new TreeMap<>();

    private PatternFile(Path file) {
        this.file = file;
    }

    /** The vertical cut about its own main lobe: a vendor has a file for each tilt, and the cell's own tilt is known. */
    public static Beam read(Path file) {
        PatternFile pattern = new PatternFile(file);
        pattern.readCut(lines(file));
        return pattern.beam();
    }

    private static List<String> lines(Path file) {
        try {
            if (Files.size(file) > MOST_BYTES || !Files.isRegularFile(file)) {
                throw new BadInputException(file, "a pattern must be a file of at most 1 MB");
            }
            try (BufferedReader text = new BufferedReader(
                    EncodedText.detect(() -> Files.newInputStream(file)).open())) {
                return text.lines().map(String::strip).toList();
            }
        } catch (IOException e) {
            throw new BadInputException(file, BadInputException.reason(e));
        }
    }

    private void readCut(List<String> lines) {
        int promised = 0;
        int points = 0;
        for (int line = 1; line <= lines.size(); line++) {
            String text = lines.get(line - 1);
            Matcher heading = HEADING.matcher(text);
            if (heading.matches()) {
                if (promised > 0) {
                    throw new BadInputException(file, line, "this is a second vertical cut; keep one in a file");
                }
                promised = Integer.parseInt(heading.group(1));
            } else if (points < promised && !text.isEmpty()) {
                readPoint(text, line);
                points++;
            }
        }
        if (promised == 0) {
            throw new BadInputException(file, "there is no line such as VERTICAL 360, so this is no MSI pattern");
        } else if (points < promised) {
            throw new BadInputException(
                    file, "the vertical cut stops after " + points + " of its " + promised + " points");
        }
    }

    private void readPoint(String text, int line) {
        Matcher point = POINT.matcher(text);
        double angleDeg = point.matches() ? number(point.group(1)) : Double.NaN;
        double lossDb = point.matches() ? number(point.group(2)) : Double.NaN;
        if (!(Math.abs(angleDeg) <= 360 && Math.abs(lossDb) <= DEEPEST_LOSS_DB)) {
            throw new BadInputException(
                    file,
                    line,
                    Spelling.quote(text) + " is not an angle up to 360 degrees and a loss up to " + DEEPEST_LOSS_DB
                            + " dB");
        }
        // Some tools write the losses with a minus sign.
        lossesDb.put(Math.IEEEremainder(angleDeg, 360), Math.abs(lossDb));
    }

    /** The axis lies midway between the half-power points, which places it more finely than the file's steps. */
    private Beam beam() {
        Map.Entry<Double, Double> peak =
                lossesDb.subMap(-STEEPEST_LOBE_DEG, true, STEEPEST_LOBE_DEG, true).entrySet().stream()
                        .min(Map.Entry.comparingByValue())
                        .filter(least -> least.getValue() < HALF_POWER_DB)
                        .orElseThrow(
                                () -> new BadInputException(
                                        file,
                                        "the vertical cut has no main lobe within 45 degrees of the horizon; 0 must be the horizon, and a value a loss against the peak"));
        double upperDeg = halfPowerDeg(peak, -SEARCH_STEP_DEG);
        double lowerDeg = halfPowerDeg(peak, SEARCH_STEP_DEG);
        double axisDeg = (upperDeg + lowerDeg) / 2;
        Beam beam = Beam.measured(offDeg -> peak.getValue() - lossDb(axisDeg + offDeg));
        if (beam.widthDeg() < AntennaColumns.NARROWEST_DEG || beam.widthDeg() > AntennaColumns.WIDEST_DEG) {
            throw new BadInputException(
                    file,
                    "the vertical cut is within 3 dB of its peak over " + beam.widthDeg()
                            + " degrees, but a beam is from " + AntennaColumns.NARROWEST_DEG + " to "
                            + AntennaColumns.WIDEST_DEG + " wide");
        }
        return beam;
    }

    private double halfPowerDeg(Map.Entry<Double, Double> peak, double stepDeg) {
        double angleDeg = peak.getKey();
        while (Math.abs(angleDeg) < 90 && lossDb(angleDeg) < peak.getValue() + HALF_POWER_DB) {
            angleDeg += stepDeg;
        }
        return angleDeg;
    }

    private double lossDb(double angleDeg) {
        Map.Entry<Double, Double> before =
                Objects.requireNonNullElse(lossesDb.floorEntry(angleDeg), lossesDb.firstEntry());
        Map.Entry<Double, Double> after = Objects.requireNonNullElse(lossesDb.higherEntry(angleDeg), before);
        double spanDeg = after.getKey() - before.getKey();
        return before.getValue()
                + (spanDeg > 0 ? (after.getValue() - before.getValue()) * (angleDeg - before.getKey()) / spanDeg : 0);
    }

    private static double number(String text) {
        return Double.parseDouble(text.replace(',', '.'));
    }
}
