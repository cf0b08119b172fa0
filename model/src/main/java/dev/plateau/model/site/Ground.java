package dev.plateau.model.site;

/** Where a whole network's masts and samples are, in metres east and north of some point. NaN if that is not known. */
public final class Ground {
    private final Masts masts;
    private final Places places;

    public Ground(Sites sites) {
        masts = sites.masts;
        places = sites.places;
    }

    public double eastM(int cell) {
        return masts.eastM[cell];
    }

    public double northM(int cell) {
        return masts.northM[cell];
    }

    public double eastM(int cell, int sample) {
        return places.eastM[cell][sample];
    }

    public double northM(int cell, int sample) {
        return places.northM[cell][sample];
    }

    public double distanceM(int cell, double eastM, double northM) {
        return masts.distanceM(cell, eastM, northM);
    }

    /** NaN if the cells are on a map of their own. */
    public double latitudeDeg(double northM) {
        return northM / masts.northM(1);
    }

    public double longitudeDeg(double eastM) {
        return eastM / masts.eastM(1);
    }
}
