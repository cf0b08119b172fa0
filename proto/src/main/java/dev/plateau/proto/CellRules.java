package dev.plateau.proto;

import dev.plateau.ran.v1.Antenna;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.Knob;
import dev.plateau.ran.v1.KnobEffect;
import java.util.Optional;

/** The contract's rules for a cell of the inventory. */
public final class CellRules {
    private static final int MAX_ID_BYTES = 512;

    private CellRules() {}

    /** The first rule that the cell breaks, in words that name it. */
    public static Optional<String> fault(CellInfo cell) {
        int idBytes = cell.getCellIdBytes().size();
        if (idBytes < 1 || idBytes > MAX_ID_BYTES) {
            return Optional.of("a cell's id has " + idBytes + " bytes, not 1 to " + MAX_ID_BYTES);
        }
        return radioFault(cell)
                .or(() -> cell.hasKnob() ? knobFault(cell.getKnob()) : Optional.empty())
                .map(fault -> "cell \"" + cell.getCellId() + "\" " + fault);
    }

    private static Optional<String> radioFault(CellInfo cell) {
        if (cell.getPrbs() < 1 || !(cell.getPrbBandwidthKhz() > 0) || Double.isInfinite(cell.getPrbBandwidthKhz())) {
            return Optional.of("needs prbs and prb_bandwidth_khz above 0");
        }
        double place = cell.getPosition().getEastM()
                + cell.getPosition().getNorthM()
                + cell.getLocation().getLatitudeDeg()
                + cell.getLocation().getLongitudeDeg()
                + cell.getAzimuthDeg();
        return Double.isFinite(place) ? mastFault(cell) : Optional.of("has a place or azimuth that is not finite");
    }

    private static Optional<String> mastFault(CellInfo cell) {
        Antenna antenna = cell.getAntenna();
        if (!(antenna.getHeightM() >= 0 && Double.isFinite(antenna.getHeightM()))
                || !(Math.abs(antenna.getMechanicalTiltDeg()) <= 90)
                || (antenna.hasVerticalBeamwidthDeg()
                        && !(antenna.getVerticalBeamwidthDeg() > 0 && antenna.getVerticalBeamwidthDeg() <= 180))) {
            return Optional.of("has an antenna whose height, tilt or beamwidth is out of range");
        }
        if (!Double.isFinite(cell.getFrequencyMhz() + cell.getSleepPowerW())
                || (cell.hasFrequencyMhz() && cell.getFrequencyMhz() <= 0)
                || cell.getSleepPowerW() < 0) {
            return Optional.of("has a frequency or sleep power that is out of range");
        }
        return Optional.empty();
    }

    private static Optional<String> knobFault(Knob knob) {
        if (knob.getEffect() == KnobEffect.KNOB_EFFECT_UNSPECIFIED) {
            return Optional.of("does not say whether its knob moves borders");
        }
        return Values.fault(Powers.allowedBy(knob)).map(fault -> "has a knob that " + fault);
    }
}
