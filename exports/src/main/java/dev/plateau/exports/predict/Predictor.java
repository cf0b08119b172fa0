package dev.plateau.exports.predict;

import dev.plateau.casefile.Place;
import dev.plateau.exports.network.Antenna;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.period.Sample;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Scatters users evenly around a cell's site, and keeps those who hear that cell best. The same list always gives the
 * same samples. Threads may share it.
 */
public final class Predictor {
    /** On a regular grid: the site itself and three rings around it. */
    private static final int SITES_HEARD = 37;

    private static final int LINKS_KEPT = 24;
    private static final int TRIES_PER_SAMPLE = 500;

    /** A handset that hears nothing stronger has no service, and offers no traffic. */
    private static final double WEAKEST_SERVED_DBM = -124;

    /** The top of the scale on which handsets report. */
    private static final double STRONGEST_DBM = -44;

    /** Antennas closer than this share a roof, and say nothing of how far apart sites are. */
    private static final double SAME_SITE_M = 60;

    private static final double WIDEST_SPACING_M = 5000;

    /** The corner of a hexagonal cell is 0.58 of the spacing away. Users beyond this are outside the network. */
    private static final double REACH_OF_SPACING = 0.65;

    private record Heard(int cell, double rsrpDbm) {}

    private final List<Cell> cells;
    private final List<Antenna> antennas;
    private final double[] referenceDbm;
    private final SiteMap map;

    public Predictor(List<ListedCell> listed) {
        cells = listed.stream().map(ListedCell::cell).toList();
        antennas = listed.stream().map(ListedCell::antenna).toList();
        referenceDbm = cells.stream()
                .mapToDouble(cell -> Decibels.referenceSignalDbm(cell.powerDbm() - cell.dataOffsetDb(), cell.prbs()))
                .toArray();
        map = new SiteMap(listed);
    }

    public boolean isPlaced(int cell) {
        return map.has(cell);
    }

    /** Up to {@code count} samples of a placed cell; fewer if it is the best almost nowhere. */
    public List<Sample> draw(int cell, int count) {
        List<SiteMap.Nearby> sites = map.around(cell, SITES_HEARD);
        double spacingM = sites.stream()
                .mapToDouble(site -> Math.min(site.distanceM(), WIDEST_SPACING_M))
                .filter(distance -> distance > SAME_SITE_M)
                .limit(3)
                .average()
                .orElse(WIDEST_SPACING_M);
        SplittableRandom random = new SplittableRandom(cells.get(cell).name().hashCode());
        List<Sample> samples = new ArrayList<>();
        for (long tries = (long) count * TRIES_PER_SAMPLE; tries > 0 && samples.size() < count; tries--) {
            // Shadowing lets a cell serve users right up to the next site, and a little beyond.
            double distanceM = 1.3 * spacingM * Math.sqrt(random.nextDouble());
            double bearing = random.nextDouble(2 * Math.PI);
            double eastM = distanceM * Math.sin(bearing);
            double northM = distanceM * Math.cos(bearing);
            if (isWithinReach(sites, eastM, northM, REACH_OF_SPACING * spacingM)) {
                userAt(cell, sites, eastM, northM, random).ifPresent(samples::add);
            }
        }
        return samples;
    }

    private static boolean isWithinReach(List<SiteMap.Nearby> sites, double eastM, double northM, double reachM) {
        for (SiteMap.Nearby site : sites) {
            if (groundM(site, eastM, northM) <= reachM) {
                return true;
            }
        }
        return false;
    }

    /** Empty as soon as another cell is heard better. The cell's own site comes first. */
    private Optional<Sample> userAt(
            int cell, List<SiteMap.Nearby> sites, double eastM, double northM, SplittableRandom random) {
        double wallDb = random.nextDouble() < UrbanMacro.INDOOR_SHARE
                ? UrbanMacro.indoorLossDb(
                        antennas.get(cell).frequencyGhz(), Math.min(random.nextDouble(25), random.nextDouble(25)))
                : 0;
        List<Heard> heard = new ArrayList<>();
        double ownDbm = Double.NaN;
        for (SiteMap.Nearby site : sites) {
            double groundM = Math.max(groundM(site, eastM, northM), UrbanMacro.NEAREST_M);
            double bearingDeg = Math.toDegrees(Math.atan2(eastM - site.eastM(), northM - site.northM()));
            double lossDb = wallDb + UrbanMacro.SHADOWING_DB * random.nextGaussian();
            if (heard.isEmpty()) {
                ownDbm = rsrpDbm(cell, groundM, bearingDeg) - lossDb;
                heard.add(new Heard(cell, ownDbm));
            }
            for (int other : site.cells()) {
                double otherDbm = other == cell ? ownDbm : rsrpDbm(other, groundM, bearingDeg) - lossDb;
                if (otherDbm > ownDbm || ownDbm < WEAKEST_SERVED_DBM) {
                    return Optional.empty();
                } else if (other != cell) {
                    heard.add(new Heard(other, otherDbm));
                }
            }
        }
        heard.sort(Comparator.comparingDouble(Heard::rsrpDbm).reversed());
        return Optional.of(sampleOf(heard.subList(0, Math.min(heard.size(), LINKS_KEPT)), random.nextLong()));
    }

    private double rsrpDbm(int cell, double groundM, double bearingDeg) {
        double offDeg = bearingDeg - cells.get(cell).azimuthDeg().orElse(Double.NaN);
        return referenceDbm[cell]
                + UrbanMacro.antennaGainDb(antennas.get(cell), groundM, offDeg - 360 * Math.rint(offDeg / 360))
                - UrbanMacro.pathLossDb(antennas.get(cell), groundM);
    }

    /** Levels far under the noise are left out, as a handset would not find them. */
    private static Sample sampleOf(List<Heard> strongestFirst, long draw) {
        List<Heard> links =
                strongestFirst.stream().filter(link -> link.rsrpDbm > -150).toList();
        int[] heard = links.stream().mapToInt(Heard::cell).toArray();
        float[] rsrpDbm = new float[heard.length];
        for (int link = 0; link < heard.length; link++) {
            rsrpDbm[link] = (float) Math.min(links.get(link).rsrpDbm, STRONGEST_DBM);
        }
        return new Sample(draw, Sample.UNTIMED, Float.NaN, Place.UNKNOWN, heard, rsrpDbm);
    }

    private static double groundM(SiteMap.Nearby site, double eastM, double northM) {
        double east = eastM - site.eastM();
        double north = northM - site.northM();
        return Math.sqrt(east * east + north * north);
    }
}
