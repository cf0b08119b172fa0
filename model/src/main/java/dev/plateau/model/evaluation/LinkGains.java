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
    private final float[] shiftsDb;

    /** Takes each cell's beam, or none if nothing can tilt. */
    LinkGains(SampleTable table, Radio radio, Beam[] beams, boolean withSlopes) {
        this.table = table;
        this.radio = radio;
        this.beams = beams;
        boolean tilts = beams.length > 0 && radio.mayTilt && (withSlopes || Vectors.maxAbs(radio.tiltDeg) > 0);
        gains = tilts ? new float[table.linkCount()] : table.linkGains;
        shiftsDb = new float[tilts ? gains.length : 0];
        slopesDb = new float[withSlopes ? shiftsDb.length : 0];
        weightedSlopes = new float[slopesDb.length];
    }

    void reach(int row) {
        for (int link = table.linkStarts[row]; link < table.linkStarts[row + 1] && shiftsDb.length > 0; link++) {
            int cell = table.linkCells[link];
            double underDeg = table.underAxesDeg[link];
            boolean tilted = radio.tiltDeg[cell] != 0 && !Double.isNaN(underDeg);
            shiftsDb[link] = tilted
                    ? (float) (beams[cell].gainDb(underDeg - radio.tiltDeg[cell]) - beams[cell].gainDb(underDeg))
                    : 0;
            gains[link] = tilted ? table.linkGains[link] * Decibels.toGain(shiftsDb[link]) : table.linkGains[link];
            if (hasSlopes() && !Double.isNaN(underDeg)) {
                slopesDb[link] = (float) -beams[cell].slopeDb(underDeg - radio.tiltDeg[cell]);
                weightedSlopes[link] = slopesDb[link] * gains[link];
            }
        }
    }

    double shiftDb(int link) {
        return shiftsDb.length > 0 ? shiftsDb[link] : 0;
    }

    double slopeDb(int link) {
        return hasSlopes() ? slopesDb[link] : 0;
    }

    boolean hasSlopes() {
        return slopesDb.length > 0;
    }
}
