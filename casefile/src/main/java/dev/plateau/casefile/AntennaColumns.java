package dev.plateau.casefile;

import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Spelling;
import dev.plateau.casefile.table.Table;
import dev.plateau.casefile.table.TableWriter;
import dev.plateau.model.Antenna;
import dev.plateau.model.Beam;
import dev.plateau.model.Cell;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The columns of {@code cells.csv} that describe a cell's antenna. */
final class AntennaColumns {
    static final int NARROWEST_DEG = 1;
    static final int WIDEST_DEG = 90;

    private static final String TILT = "tilt";
    private static final int STEEPEST_DEG = 45;

    private final RangedColumn tiltDeg;
    private final RangedColumn fixedTiltDeg;
    private final RangedColumn heightM;
    private final RangedColumn beamwidthDeg;
    private final int name;
    private final RangedColumn minTiltDeg;
    private final RangedColumn maxTiltDeg;
    private final int pattern;
    private final Path file;
    private final Map<String, Beam> beamsByPattern = new HashMap<>();
    private final Map<Double, Beam> beamsByWidth = new HashMap<>();

    AntennaColumns(Table table) {
        tiltDeg = tilt(table, "tilt_deg");
        fixedTiltDeg = tilt(table, "fixed_tilt_deg");
        heightM = new RangedColumn(table.find("height_m"), "a height in metres", 0, 600);
        beamwidthDeg = new RangedColumn(
                table.find("beamwidth_deg"), "a vertical beamwidth in degrees", NARROWEST_DEG, WIDEST_DEG);
        name = table.find("antenna");
        minTiltDeg = tilt(table, "min_tilt_deg");
        maxTiltDeg = tilt(table, "max_tilt_deg");
        pattern = table.find("pattern");
        file = table.file();
    }

    void read(Row row, Cell.Builder cell) {
        OptionalDouble electricalDeg = tiltDeg.read(row);
        OptionalDouble givenMaxDeg = maxTiltDeg.read(row);
        double leastDeg = minTiltDeg.read(row).orElse(usualLeastDeg(electricalDeg.orElse(givenMaxDeg.orElse(0))));
        double mostDeg = givenMaxDeg.orElse(usualMostDeg(electricalDeg.orElse(leastDeg)));
        if (leastDeg > electricalDeg.orElse(mostDeg) || electricalDeg.orElse(mostDeg) > mostDeg) {
            throw row.error("min_tilt_deg, tilt_deg and max_tilt_deg must be in that order, but are " + leastDeg + ", "
                    + (electricalDeg.isPresent() ? electricalDeg.getAsDouble() : "empty") + " and " + mostDeg);
        }
        electricalDeg.ifPresent(degrees -> cell.setting(TILT, degrees));
        Antenna antenna = new Antenna(
                row.isMissing(name) ? "" : row.text(name),
                heightM.read(row),
                fixedTiltDeg.read(row).orElse(0),
                leastDeg,
                mostDeg,
                beam(row));
        if (!isUnknown(antenna)) {
            cell.antenna(antenna);
        }
    }

    /** In the order of the constructor. What reading would assume is left empty. */
    static void write(TableWriter table, Cell cell, String pattern) {
        Antenna antenna = cell.antenna();
        OptionalDouble electricalDeg = cell.setting(TILT);
        table.number(electricalDeg.orElse(Double.NaN))
                .number(unless(0, antenna.fixedTiltDeg()))
                .number(antenna.heightM().orElse(Double.NaN))
                .number(antenna.beam().map(Beam::widthDeg).orElse(Double.NaN))
                .text(antenna.name())
                .number(unless(usualLeastDeg(electricalDeg.orElse(0)), antenna.minTiltDeg()))
                .number(unless(usualMostDeg(electricalDeg.orElse(0)), antenna.maxTiltDeg()))
                .text(pattern);
    }

    private Optional<Beam> beam(Row row) {
        OptionalDouble widthDeg = beamwidthDeg.read(row);
        if (!row.isMissing(pattern)) {
            return Optional.of(
                    beamsByPattern.computeIfAbsent(row.text(pattern), given -> PatternFile.read(patternFile(row))));
        }
        return widthDeg.isEmpty()
                ? Optional.empty()
                : Optional.of(beamsByWidth.computeIfAbsent(widthDeg.getAsDouble(), Beam::ofWidth));
    }

    /** A case may come from someone else, so it names no file outside its folder. */
    private Path patternFile(Row row) {
        String given = row.text(pattern).replace('\\', '/');
        try {
            Path within = Path.of(given).normalize();
            if (within.getRoot() == null
                    && !within.startsWith("..")
                    && Files.isRegularFile(file.resolveSibling(within))) {
                return file.resolveSibling(within);
            }
        } catch (InvalidPathException e) {
            throw row.error("pattern is " + Spelling.quote(given) + ", which cannot be the name of a file");
        }
        throw row.error("pattern is " + Spelling.quote(given) + ", but the case's folder holds no such file");
    }

    /** A record's own {@code equals} takes tens of milliseconds to link, which every start would pay. */
    private static boolean isUnknown(Antenna antenna) {
        return antenna.name().isEmpty()
                && antenna.heightM().isEmpty()
                && antenna.beam().isEmpty()
                && antenna.fixedTiltDeg() == 0
                && antenna.minTiltDeg() == Antenna.UNKNOWN.minTiltDeg()
                && antenna.maxTiltDeg() == Antenna.UNKNOWN.maxTiltDeg();
    }

    private static double usualLeastDeg(double reachedDeg) {
        return Math.min(Antenna.UNKNOWN.minTiltDeg(), reachedDeg);
    }

    private static double usualMostDeg(double reachedDeg) {
        return Math.max(Antenna.UNKNOWN.maxTiltDeg(), reachedDeg);
    }

    private static double unless(double assumed, double value) {
        return value == assumed ? Double.NaN : value;
    }

    private static RangedColumn tilt(Table table, String heading) {
        return new RangedColumn(table.find(heading), "a tilt in degrees", -STEEPEST_DEG, STEEPEST_DEG);
    }
}
