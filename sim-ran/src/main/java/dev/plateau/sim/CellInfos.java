package dev.plateau.sim;

import dev.plateau.model.Antenna;
import dev.plateau.model.Cell;
import dev.plateau.model.Grid;
import dev.plateau.ran.v1.CellInfo;
import dev.plateau.ran.v1.Knob;
import dev.plateau.ran.v1.KnobEffect;

/** Describes the model's cells in the contract's terms. */
final class CellInfos {
    private CellInfos() {}

    static CellInfo of(Cell cell, boolean movesBorders) {
        CellInfo.Builder info = CellInfo.newBuilder()
                .setCellId(cell.name())
                .setCarrier(cell.carrier())
                .setSite(cell.site())
                .setSector(cell.sector())
                .setRadio(cell.radio())
                .setPrbs(cell.prbs())
                .setPrbBandwidthKhz(cell.prbBandwidthKhz());
        Grid grid = cell.powerGrid();
        if (grid.lowest() != cell.powerDbm() || grid.highest() != cell.powerDbm()) {
            info.setKnob(knob(cell, grid, movesBorders));
        }
        cell.pci().ifPresent(info::setPci);
        cell.azimuthDeg().ifPresent(info::setAzimuthDeg);
        cell.eastM().ifPresent(east -> info.getPositionBuilder().setEastM(east));
        cell.northM().ifPresent(north -> info.getPositionBuilder().setNorthM(north));
        cell.latitudeDeg().ifPresent(latitude -> info.getLocationBuilder().setLatitudeDeg(latitude));
        cell.longitudeDeg().ifPresent(longitude -> info.getLocationBuilder().setLongitudeDeg(longitude));
        cell.priority().ifPresent(priority -> info.setPriority((int) priority));
        cell.frequencyMhz().ifPresent(info::setFrequencyMhz);
        cell.sleepWatts().ifPresent(info::setSleepPowerW);
        Antenna antenna = cell.antenna();
        if (!antenna.equals(Antenna.UNKNOWN)) {
            info.getAntennaBuilder().setId(antenna.name()).setMechanicalTiltDeg(antenna.fixedTiltDeg());
            antenna.heightM().ifPresent(info.getAntennaBuilder()::setHeightM);
            antenna.beam().ifPresent(beam -> info.getAntennaBuilder().setVerticalBeamwidthDeg(beam.widthDeg()));
        }
        return info.build();
    }

    /** The cell with a knob that stops at this power. */
    static CellInfo withMaximum(CellInfo info, double maxDbm) {
        Knob knob = info.getKnob();
        if (!info.hasKnob() || knob.hasMinPowerDbm() && knob.getMinPowerDbm() > maxDbm) {
            return info.toBuilder().clearKnob().build();
        }
        return info.toBuilder()
                .setKnob(knob.toBuilder()
                        .setMaxPowerDbm(maxDbm)
                        .clearAllowedPowersDbm()
                        .addAllAllowedPowersDbm(knob.getAllowedPowersDbmList().stream()
                                .filter(powerDbm -> powerDbm <= maxDbm)
                                .toList()))
                .build();
    }

    private static Knob knob(Cell cell, Grid grid, boolean movesBorders) {
        Knob.Builder knob = Knob.newBuilder()
                .setEffect(movesBorders ? KnobEffect.KNOB_EFFECT_MOVES_BORDERS : KnobEffect.KNOB_EFFECT_DATA_ONLY)
                .setMaxPowerDbm(grid.highest());
        if (Double.isFinite(grid.lowest())) {
            knob.setMinPowerDbm(grid.lowest());
        }
        if (cell.allowedPowersDbm().isEmpty()) {
            return knob.setStepDb(cell.stepDb()).build();
        }
        cell.allowedPowersDbm().stream()
                .filter(powerDbm -> powerDbm >= grid.lowest() && powerDbm <= grid.highest())
                .forEach(knob::addAllowedPowersDbm);
        return knob.build();
    }
}
