package dev.plateau.sim.scenario;

import dev.plateau.model.Antenna;
import dev.plateau.model.Beam;
import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.proto.OfferedParameters;
import dev.plateau.sim.radio.Landscape;
import dev.plateau.sim.radio.Landscape.Equipment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Three-sector sites 700 m apart, on three carriers, with thresholds, tilts, sleep and energy. Crowds overload a few cells
 * in their busy hours. The network is what an operator would list, which is not quite the truth: it knows no terrain or
 * side lobes, and some of its tilts and all its azimuths and beamwidths are a little wrong.
 */
public final class Sites extends Scenario<Sites> {
    private static final int MAX_SITES = 19;
    private static final double POWER_DBM = 46;
    private static final double LISTED_ASLEEP_WATTS = 100;

    /** A beam's upper half-power edge meets the ground this far away, by the network's rule for tilts. */
    private static final double AIM_M = 420;

    private static final double WRONG_TILT_SHARE = 0.14;
    private static final double WRONG_TILT_DEG = 2;

    private int sites = 4;

    /** By seed and number of sites. A simulator asks for both the network and the landscape, and copies share them. */
    private final Map<List<Long>, Population> made = new ConcurrentHashMap<>();

    public Sites() {}

    /** 4 by default, for 36 cells. */
    public Sites sites(int value) {
        require(value >= 1 && value <= MAX_SITES, "the scenario has 1 to " + MAX_SITES + " sites");
        sites = value;
        return this;
    }

    @Override
    public Network build() {
        return population().network();
    }

    @Override
    public Optional<Landscape> landscape() {
        return Optional.of(population().landscape());
    }

    @Override
    Sites self() {
        return this;
    }

    private Population population() {
        return made.computeIfAbsent(List.of(seed(), (long) sites), key -> settle());
    }

    private Population settle() {
        SplittableRandom random = new SplittableRandom(seed());
        Ground ground = new Ground(sites, random.split());
        List<Cell> cells = new ArrayList<>();
        List<Equipment> equipment = new ArrayList<>();
        for (int site = 0; site < sites; site++) {
            for (int sector = 0; sector < Ground.SECTORS; sector++) {
                double unlistedTiltDeg = random.nextDouble() < WRONG_TILT_SHARE
                        ? WRONG_TILT_DEG * Math.signum(random.nextGaussian())
                        : 0;
                for (Band band : Band.values()) {
                    cells.add(listed(ground.masts.get(site), site, sector, band, random));
                    equipment.add(new Equipment(
                            band.rank,
                            about(band.beamwidthDeg, 0.05, random),
                            unlistedTiltDeg,
                            about(150, 0.12, random),
                            about(3, 0.1, random),
                            about(LISTED_ASLEEP_WATTS, 0.05, random)));
                }
            }
        }
        return new Population(ground, cells, equipment, random);
    }

    private Cell listed(Ground.Mast mast, int site, int sector, Band band, SplittableRandom random) {
        String siteName = "S" + (site + 1);
        double ruleDeg = Math.toDegrees(Math.atan(mast.heightM() / AIM_M)) + band.beamwidthDeg / 2;
        Cell.Builder cell = cell(
                        siteName + "_" + band + "_" + (sector + 1),
                        Ground.SECTORS * site + sector,
                        band.prbs,
                        180,
                        POWER_DBM)
                .carrier(band.name())
                .site(siteName)
                .sector(Integer.toString(sector + 1))
                .priority(4 + band.rank)
                .frequencyMhz(band.frequencyMhz)
                .positionM(
                        Math.rint(mast.place().eastM()), Math.rint(mast.place().northM()))
                .azimuthDeg(mast.sectors().get(sector).listedAzimuthDeg())
                .antenna(new Antenna(
                        "", OptionalDouble.of(mast.heightM()), 0, 0, 15, Optional.of(Beam.ofWidth(band.beamwidthDeg))))
                .setting(OfferedParameters.TILT, Math.rint(ruleDeg) + random.nextInt(-1, 2))
                .sleepWatts(LISTED_ASLEEP_WATTS);
        band.thresholdDbm.ifPresent(thresholdDbm -> cell.setting(OfferedParameters.THRESHOLD, thresholdDbm));
        return cell.build();
    }

    private static double about(double value, double spread, SplittableRandom random) {
        return value * Math.exp(random.nextGaussian(0, spread));
    }
}
