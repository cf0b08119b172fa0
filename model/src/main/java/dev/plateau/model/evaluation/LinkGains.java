package dev.plateau.model.evaluation;

import dev.plateau.model.Beam;
import dev.plateau.model.Decibels;
import dev.plateau.model.algebra.Vectors;

/** The links' gains under some tilts. A row is worked out when it is first reached, and most samples reach only one or two. */
final class LinkGains {
    final float[] gains;

    /** Each gain's rise in dB for a further degree of tilt, and that times the gain. Empty unless slopes are wanted. */
    final float[] slopesDb;

    final float[] weightedSlopes;
    private final SampleTable table;
    private final Radio radio;
    private final Beam[] beams;
    private final boolean tilts;

    /** Takes each cell's beam, or none if nothing can tilt. */
    LinkGains(SampleTable table, Radio radio, Beam[] beams, boolean withSlopes) {
        this.table = table;
        this.radio = radio;
        this.beams = beams;
        tilts = beams.length > 0 && radio.mayTilt && (withSlopes || Vectors.maxAbs(radio.tiltDeg) > 0);
        gains = tilts ? new float[table.linkCount()] : table.linkGains;
        slopesDb = new float[tilts && withSlopes ? gains.length : 0];
        weightedSlopes = new float[slopesDb.length];
    }

    /** Works out a link, and returns by how much its level has risen. */
    double reach(int link) {
        if (!tilts) {
            return 0;
        }
        int cell = table.linkCells[link];
        double underDeg = table.underAxisDeg(link);
        double tiltDeg = radio.tiltDeg[cell];
        double shiftDb = beams[cell].shiftDb(underDeg, tiltDeg);
        gains[link] = shiftDb == 0 ? table.linkGains[link] : table.linkGains[link] * Decibels.toGain(shiftDb);
        if (hasSlopes()) {
            slopesDb[link] = (float) beams[cell].shiftSlopeDb(underDeg, tiltDeg);
            weightedSlopes[link] = slopesDb[link] * gains[link];
        }
        return shiftDb;
    }

    double slopeDb(int link) {
        return hasSlopes() ? slopesDb[link] : 0;
    }

    boolean hasSlopes() {
        return slopesDb.length > 0;
    }
}
