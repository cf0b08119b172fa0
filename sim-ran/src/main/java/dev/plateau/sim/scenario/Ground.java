package dev.plateau.sim.scenario;

import dev.plateau.sim.radio.Landscape.Person;
import dev.plateau.sim.radio.Landscape.Ray;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Masts on rolling ground, and the rays from their cells to a person. Cells are ordered by mast, sector and band. */
final class Ground {
    static final int SECTORS = 3;
    static final double SPACING_M = 700;

    private static final double HORIZONTAL_BEAM_DEG = 65;
    private static final double BACK_LOBE_DB = 25;
    private static final double NEAREST_M = 25;
    private static final double INDOOR_SHARE = 0.8;

    record Place(double eastM, double northM) {
        double metresTo(Place other) {
            return Math.hypot(eastM - other.eastM, northM - other.northM);
        }

        Place towards(double radians, double metres) {
            return new Place(eastM + metres * Math.sin(radians), northM + metres * Math.cos(radians));
        }

        Place scattered(double metres, SplittableRandom random) {
            return new Place(random.nextGaussian(eastM, metres), random.nextGaussian(northM, metres));
        }
    }

    record Sector(double listedAzimuthDeg, double azimuthDeg) {}

    record Mast(Place place, int heightM, List<Sector> sectors, Surface shadow) {}

    /** A smooth random surface of unit variance: a sum of plane waves. */
    record Surface(List<Wave> waves) {
        private static final int WAVES = 24;

        record Wave(double perEastM, double perNorthM, double phase) {}

        static Surface over(double metres, SplittableRandom random) {
            return new Surface(Stream.generate(() -> new Wave(
                            random.nextGaussian() / metres,
                            random.nextGaussian() / metres,
                            random.nextDouble(2 * Math.PI)))
                    .limit(WAVES)
                    .toList());
        }

        double at(Place place) {
            double sum = 0;
            for (Wave wave : waves) {
                sum += Math.cos(wave.perEastM * place.eastM + wave.perNorthM * place.northM + wave.phase);
            }
            return sum * Math.sqrt(2.0 / WAVES);
        }
    }

    final List<Mast> masts;
    private final Surface hills;
    private final SplittableRandom random;

    Ground(int sites, SplittableRandom random) {
        this.random = random;
        hills = Surface.over(SPACING_M, random);
        masts = IntStream.range(0, sites).mapToObj(this::mast).toList();
    }

    int nearestMast(Place place) {
        return IntStream.range(0, masts.size())
                .boxed()
                .min(Comparator.comparingDouble(mast -> masts.get(mast).place().metresTo(place)))
                .orElseThrow();
    }

    /** A mast's sectors share their shadowing, and its bands most of it. */
    Person person(Place place, int rhythm) {
        double altitudeM = altitudeM(place) + random.nextDouble(1.5, 12);
        double walls = random.nextDouble() < INDOOR_SHARE ? Math.exp(random.nextGaussian(0, 0.25)) : 0;
        List<Ray> rays = new ArrayList<>();
        for (Mast mast : masts) {
            double metres = Math.max(NEAREST_M, mast.place().metresTo(place));
            double elevationDeg =
                    Math.toDegrees(Math.atan2(altitudeM(mast.place()) + mast.heightM() - altitudeM, metres));
            double bearingDeg = Math.toDegrees(Math.atan2(
                    place.eastM() - mast.place().eastM(),
                    place.northM() - mast.place().northM()));
            double lossDb = 134
                    + 36 * Math.log10(metres / 1000)
                    + random.nextGaussian(5 * mast.shadow().at(place), 3.5);
            double[] scatterDb = byBand(2.5);
            for (Sector sector : mast.sectors()) {
                double beams = Math.IEEEremainder(bearingDeg - sector.azimuthDeg(), 360) / HORIZONTAL_BEAM_DEG;
                for (Band band : Band.values()) {
                    double bandLossDb = 21 * Math.log10(band.frequencyMhz / 2000) + walls * band.wallLossDb;
                    rays.add(new Ray(
                            (float) (band.antennaGainDbi - lossDb - bandLossDb + scatterDb[band.rank]),
                            (float) Math.min(12 * beams * beams, BACK_LOBE_DB),
                            (float) elevationDeg,
                            (float) metres));
                }
            }
        }
        return new Person(rhythm, rays, byBand(2));
    }

    private double[] byBand(double spreadDb) {
        return Stream.of(Band.values())
                .mapToDouble(band -> random.nextGaussian(0, spreadDb))
                .toArray();
    }

    private double altitudeM(Place place) {
        return 8 * hills.at(place);
    }

    /** The first is in the middle, the next six around it, and twelve more around those. */
    private Mast mast(int index) {
        Place middle = new Place(0, 0);
        Place ideal = index <= 6
                ? middle.towards(index * Math.PI / 3, index == 0 ? 0 : SPACING_M)
                : middle.towards(index * Math.PI / 6, SPACING_M * (index % 2 == 0 ? 2 : Math.sqrt(3)));
        List<Sector> sectors = IntStream.range(0, SECTORS)
                .map(sector -> Math.floorMod(120 * sector + 10 * random.nextInt(-2, 3), 360))
                .mapToObj(listedDeg -> new Sector(listedDeg, random.nextGaussian(listedDeg, 5)))
                .toList();
        return new Mast(ideal.scattered(70, random), random.nextInt(22, 42), sectors, Surface.over(120, random));
    }
}
