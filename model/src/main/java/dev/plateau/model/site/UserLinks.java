package dev.plateau.model.site;

/**
 * All that one user hears, on every carrier. The arrays have one entry a link, and are not copied.
 *
 * @param gains linear path gains
 * @param marginsDb by how much each level passes its cell's threshold; empty where users keep to one carrier and no tilt is known
 * @param underAxesDeg how far under each antenna's axis the user lies, or NaN; empty with the margins
 */
public record UserLinks(int[] cells, float[] gains, float[] marginsDb, float[] underAxesDeg) {
    private static final float[] NONE = {};

    /** Links on one carrier, of which nothing more is known. */
    public static UserLinks of(int[] cells, float[] gains) {
        return new UserLinks(cells, gains, NONE, NONE);
    }

    /** Room for so many links. */
    public static UserLinks blank(int count, boolean withMargins) {
        return withMargins
                ? new UserLinks(new int[count], new float[count], new float[count], new float[count])
                : of(new int[count], new float[count]);
    }

    public int count() {
        return cells.length;
    }

    public boolean hasMargins() {
        return marginsDb.length > 0;
    }
}
