package dev.plateau.exports.predict;

import dev.plateau.exports.network.ListedAntenna;
import dev.plateau.exports.network.ListedCell;
import dev.plateau.exports.period.Sample;
import dev.plateau.exports.predict.SiteMap.Nearby;
import dev.plateau.model.Cell;
import dev.plateau.model.Decibels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Scatters users evenly around a cell's site, and keeps those who hear that cell best on its carrier, and who would
 * {@linkplain CarrierChoice take that carrier}. The same list always gives the same samples. Threads may share it.
 */
public final class Predictor {
    /** On a regular grid: the site itself and three rings around it. */
    private static final int SITES_HEARD = 37;

    private static final int LINKS_KEPT = 24;
    private static final int LINKS_KEPT_ELSEWHERE = 8;
    private static final int TRIES_PER_SAMPLE = 500;

    /** A cell that gets none of its users in the tries for this many samples is not the choice anywhere. */
    private static final int SAMPLES_OF_GRACE = 10;

    /** A handset that hears nothing stronger has no service, and offers no traffic. */
    private static final double WEAKEST_SERVED_DBM = -124;

    /** Levels far under the noise are left out, as a handset would not find them. */
    private static final double WEAKEST_HEARD_DBM = -150;

    /** The top of the scale on which handsets report. */
    private static final double STRONGEST_DBM = -44;

    /** Antennas closer than this share a roof, and say nothing of how far apart sites are. */
    private static final double SAME_SITE_M = 60;

    private static final double WIDEST_SPACING_M = 5000;

    /** The corner of a hexagonal cell is 0.58 of the spacing away. Users beyond this are outside the network. */
    private static final double REACH_OF_SPACING = 0.65;

    /** The correlation at which the shadowing of two bands from one roof differs by 3.5 dB. */
    private static final double BANDS_ALIKE = 1 - 3.5 * 3.5 / (2 * UrbanMacro.SHADOWING_DB * UrbanMacro.SHADOWING_DB);

    private static final int OWN_ROOF = -1;
    private static final Comparator<Heard> STRONGEST_FIRST =
            Comparator.comparingDouble(Heard::rsrpDbm).reversed();

    private record Heard(int cell, double rsrpDbm) {}

    /** {@code roofs} tells, for each site, which site of the serving carrier shares its roof, or {@link #OWN_ROOF}. */
    private record Layer(List<Nearby> sites, int[] roofs) {}

    /** The sites that a cell's users hear, on its carrier and on each other one. Its own comes first. */
    private record Scene(int cell, List<Nearby> sites, List<Layer> elsewhere, double spacingM) {}

    /** {@code depthM} is NaN out of doors. {@code shadows} has a standard normal draw for each site of the scene. */
    private record User(double eastM, double northM, double depthM, double[] shadows) {}

    private final List<Cell> cells;
    private final List<ListedAntenna> antennas;
    private final double[] referenceDbm;
    private final SiteMap map;
    private final CarrierChoice choice;

    public Predictor(List<ListedCell> listed) {
        cells = listed.stream().map(ListedCell::cell).toList();
        antennas = listed.stream().map(ListedCell::antenna).toList();
        referenceDbm = cells.stream()
                .mapToDouble(cell -> Decibels.referenceSignalDbm(cell.powerDbm() - cell.dataOffsetDb(), cell.prbs()))
                .toArray();
        map = new SiteMap(listed);
        choice = new CarrierChoice(cells);
    }

    public boolean isPlaced(int cell) {
        return map.has(cell);
    }

    /** Up to {@code count} samples of a placed cell; fewer if it is the best almost nowhere. */
    public List<Sample> draw(int cell, int count) {
        Scene scene = sceneOf(cell);
        List<Sample> samples = scene.elsewhere.isEmpty() ? List.of() : draw(scene, count, true);
        // The cell carries traffic, so it has users even if the model has them all prefer another carrier.
        return samples.size() < Math.min(count, SAMPLES_OF_GRACE) ? draw(scene, count, false) : samples;
    }

    private List<Sample> draw(Scene scene, int count, boolean choosing) {
        SplittableRandom random =
                new SplittableRandom(cells.get(scene.cell).name().hashCode());
        List<Sample> samples = new ArrayList<>();
        long mostTries = (long) TRIES_PER_SAMPLE * count;
        for (long tries = 0; samples.size() < count && tries < mostTries; tries++) {
            if (choosing && samples.isEmpty() && tries == TRIES_PER_SAMPLE * SAMPLES_OF_GRACE) {
                break;
            }
            // Shadowing lets a cell serve users right up to the next site, and a little beyond.
            double distanceM = 1.3 * scene.spacingM * Math.sqrt(random.nextDouble());
            double bearing = random.nextDouble(2 * Math.PI);
            double eastM = distanceM * Math.sin(bearing);
            double northM = distanceM * Math.cos(bearing);
            if (isWithinReach(scene.sites, eastM, northM, REACH_OF_SPACING * scene.spacingM)) {
                double depthM = random.nextDouble() < UrbanMacro.INDOOR_SHARE
                        ? Math.min(random.nextDouble(25), random.nextDouble(25))
                        : Double.NaN;
                User user = new User(eastM, northM, depthM, new double[scene.sites.size()]);
                sampleOf(scene, user, choosing, random).ifPresent(samples::add);
            }
        }
        return samples;
    }

    private Scene sceneOf(int cell) {
        String own = cells.get(cell).carrier();
        List<Nearby> sites = map.around(cell, own, SITES_HEARD);
        double spacingM = sites.stream()
                .mapToDouble(site -> Math.min(site.distanceM(), WIDEST_SPACING_M))
                .filter(distance -> distance > SAME_SITE_M)
                .limit(3)
                .average()
                .orElse(WIDEST_SPACING_M);
        List<Layer> elsewhere = map.carriers().stream()
                .filter(carrier -> !carrier.equals(own))
                .map(carrier -> map.around(cell, carrier, SITES_HEARD))
                .map(others -> new Layer(
                        others,
                        others.stream().mapToInt(other -> roofOf(other, sites)).toArray()))
                .toList();
        return new Scene(cell, sites, elsewhere, spacingM);
    }

    private static int roofOf(Nearby other, List<Nearby> sites) {
        for (int site = 0; site < sites.size(); site++) {
            if (groundM(sites.get(site), other.eastM(), other.northM()) <= SAME_SITE_M) {
                return site;
            }
        }
        return OWN_ROOF;
    }

    private static boolean isWithinReach(List<Nearby> sites, double eastM, double northM, double reachM) {
        for (Nearby site : sites) {
            if (groundM(site, eastM, northM) <= reachM) {
                return true;
            }
        }
        return false;
    }

    private Optional<Sample> sampleOf(Scene scene, User user, boolean choosing, SplittableRandom random) {
        List<Heard> own = hearOwnCarrier(scene, user, random);
        if (own.isEmpty()) {
            return Optional.empty();
        }
        List<Heard> links = new ArrayList<>(strongest(own, LINKS_KEPT));
        for (Layer layer : scene.elsewhere) {
            List<Heard> heard = strongest(hear(layer, user, random), LINKS_KEPT_ELSEWHERE);
            if (choosing
                    && !heard.isEmpty()
                    && choice.prefers(heard.get(0).cell, heard.get(0).rsrpDbm, scene.cell, own.get(0).rsrpDbm)) {
                return Optional.empty();
            }
            links.addAll(heard);
        }
        float[] rsrpDbm = new float[links.size()];
        for (int link = 0; link < rsrpDbm.length; link++) {
            rsrpDbm[link] = (float) Math.min(links.get(link).rsrpDbm, STRONGEST_DBM);
        }
        return Optional.of(new Sample(
                random.nextLong(),
                Sample.UNTIMED,
                Float.NaN,
                SiteMap.beside(cells.get(scene.cell), user.eastM, user.northM),
                links.stream().mapToInt(Heard::cell).toArray(),
                rsrpDbm));
    }

    /** The scene's cell comes first. Empty as soon as another is heard better. */
    private List<Heard> hearOwnCarrier(Scene scene, User user, SplittableRandom random) {
        double wallDb = wallDb(scene.cell, user);
        List<Heard> heard = new ArrayList<>();
        for (int place = 0; place < scene.sites.size(); place++) {
            Nearby site = scene.sites.get(place);
            user.shadows[place] = random.nextGaussian();
            double lossDb = wallDb + UrbanMacro.SHADOWING_DB * user.shadows[place];
            double groundM = groundM(site, user.eastM, user.northM);
            double bearingDeg = bearingDeg(site, user);
            if (heard.isEmpty()) {
                heard.add(new Heard(scene.cell, rsrpDbm(scene.cell, groundM, bearingDeg) - lossDb));
            }
            double ownDbm = heard.get(0).rsrpDbm;
            for (int other : site.cells()) {
                double otherDbm = other == scene.cell ? ownDbm : rsrpDbm(other, groundM, bearingDeg) - lossDb;
                if (otherDbm > ownDbm || ownDbm < WEAKEST_SERVED_DBM) {
                    return List.of();
                } else if (other != scene.cell) {
                    heard.add(new Heard(other, otherDbm));
                }
            }
        }
        return heard;
    }

    private List<Heard> hear(Layer layer, User user, SplittableRandom random) {
        double wallDb = wallDb(layer.sites.get(0).cells().get(0), user);
        List<Heard> heard = new ArrayList<>();
        for (int place = 0; place < layer.sites.size(); place++) {
            Nearby site = layer.sites.get(place);
            double shadow = random.nextGaussian();
            if (layer.roofs[place] != OWN_ROOF) {
                shadow = BANDS_ALIKE * user.shadows[layer.roofs[place]]
                        + Math.sqrt(1 - BANDS_ALIKE * BANDS_ALIKE) * shadow;
            }
            double groundM = groundM(site, user.eastM, user.northM);
            double bearingDeg = bearingDeg(site, user);
            for (int cell : site.cells()) {
                heard.add(new Heard(
                        cell, rsrpDbm(cell, groundM, bearingDeg) - wallDb - UrbanMacro.SHADOWING_DB * shadow));
            }
        }
        return heard;
    }

    private double wallDb(int cell, User user) {
        return Double.isNaN(user.depthM)
                ? 0
                : UrbanMacro.indoorLossDb(antennas.get(cell).frequencyGhz(), user.depthM);
    }

    private double rsrpDbm(int cell, double groundM, double bearingDeg) {
        double awayM = Math.max(groundM, UrbanMacro.NEAREST_M);
        double offDeg = bearingDeg - cells.get(cell).azimuthDeg().orElse(Double.NaN);
        return referenceDbm[cell]
                + UrbanMacro.antennaGainDb(
                        antennas.get(cell),
                        cells.get(cell).antenna().beam(),
                        awayM,
                        offDeg - 360 * Math.rint(offDeg / 360))
                - UrbanMacro.pathLossDb(antennas.get(cell), awayM);
    }

    private static List<Heard> strongest(List<Heard> heard, int count) {
        return heard.stream()
                .filter(link -> link.rsrpDbm > WEAKEST_HEARD_DBM)
                .sorted(STRONGEST_FIRST)
                .limit(count)
                .toList();
    }

    private static double bearingDeg(Nearby site, User user) {
        return Math.toDegrees(Math.atan2(user.eastM - site.eastM(), user.northM - site.northM()));
    }

    private static double groundM(Nearby site, double eastM, double northM) {
        double east = eastM - site.eastM();
        double north = northM - site.northM();
        return Math.sqrt(east * east + north * north);
    }
}
