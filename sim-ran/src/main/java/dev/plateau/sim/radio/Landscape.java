package dev.plateau.sim.radio;

import dev.plateau.model.Decibels;
import java.util.List;

/**
 * What is true of a network of whole sites, and what no list says: where its people are, and how its equipment really
 * behaves. Nobody changes the arrays once they are here.
 *
 * @param people in the order of the listed network's samples
 * @param equipment by cell
 */
public record Landscape(List<Person> people, List<Equipment> equipment) {
    /** Streets scatter a beam, which fills its nulls with this share of the main lobe. */
    private static final double SCATTER = 0.02;

    /** sin(x) / x has half its power at this x. */
    private static final double HALF_POWER_RADIANS = 1.3916;

    private static final double MAX_ATTENUATION_DB = 30;

    /**
     * @param rhythm people with the same one are busy at the same times
     * @param rays by cell
     * @param biasesDb by carrier, the error in the level that the handset compares with a threshold
     */
    public record Person(int rhythm, List<Ray> rays, double[] biasesDb) {}

    /**
     * @param onAxisDb the path gain if the antenna pointed at the person
     * @param asideDb what the horizontal pattern takes from that
     */
    public record Ray(float onAxisDb, float asideDb, float elevationDeg, float metres) {}

    /** @param carrier counted from 0, which has the lowest priority */
    public record Equipment(
            int carrier,
            double beamwidthDeg,
            double unlistedTiltDeg,
            double idleWatts,
            double wattsPerRadiatedWatt,
            double asleepWatts) {
        /** What the radio draws while it transmits this share of its power. */
        public double awakeWatts(double powerDbm, double activeShare) {
            return idleWatts + wattsPerRadiatedWatt * activeShare * Decibels.toLinear(powerDbm) / 1000;
        }
    }

    public int carrierCount() {
        return people.get(0).biasesDb().length;
    }

    /** The vertical pattern is that of a uniform column, side lobes included. */
    public double gainDb(Person person, int cell, double tiltDeg) {
        Ray ray = person.rays().get(cell);
        Equipment antenna = equipment.get(cell);
        double offAxisDeg = ray.elevationDeg() - tiltDeg - antenna.unlistedTiltDeg();
        double phase = 2 * HALF_POWER_RADIANS * offAxisDeg / antenna.beamwidthDeg();
        double amplitude = phase == 0 ? 1 : Math.sin(phase) / phase;
        double aboveDb = -Decibels.fromLinear(amplitude * amplitude + SCATTER);
        return ray.onAxisDb() - Math.min(ray.asideDb() + aboveDb, MAX_ATTENUATION_DB);
    }
}
