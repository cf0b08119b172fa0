package dev.plateau.controller.domain;

/**
 * What a domain has learnt of its usual week, in columns. Its components are part of the stored format.
 *
 * @param names the cells, which the other components know by their place here
 * @param usualLogKbps by hour of a weekday and then of a weekend day, and by cell; an hour not yet seen is empty
 * @param hoursSeen how much time each of those hours rests on
 * @param linkCounts for each pooled report, how many of the links are its own; the first is to its cell at baseline
 * @param stays for each report, whether its user is known not to follow the strongest cell
 * @param linkGains linear path gains, which no power changes, under the baseline's tilts
 * @param linkMarginsDb by how much each link passes its cell's threshold at baseline; empty on one carrier with no tilt
 * @param linkUnderAxesDeg how far under its antenna's axis it lies at baseline; empty with the margins
 */
public record WeekMemory(
        String[] names,
        float[][] usualLogKbps,
        float[] hoursSeen,
        int[] linkCounts,
        float[] weights,
        boolean[] stays,
        int[] linkCells,
        float[] linkGains,
        float[] linkMarginsDb,
        float[] linkUnderAxesDeg) {
    public static final WeekMemory EMPTY = new WeekMemory(
            new String[0],
            new float[0][],
            new float[0],
            new int[0],
            new float[0],
            new boolean[0],
            new int[0],
            new float[0],
            new float[0],
            new float[0]);
}
