package dev.plateau.adapter.sdk;

import dev.plateau.ran.v1.CellMeasurement;
import dev.plateau.ran.v1.Kpi;
import dev.plateau.ran.v1.ParameterReading;
import dev.plateau.ran.v1.PowerReading;
import java.util.List;

/** A counter formula that divides by zero gives NaN or an infinity. On the wire such a value is absent. */
final class MissingValues {
    private MissingValues() {}

    static CellMeasurement leftOut(CellMeasurement cell) {
        double sum = cell.getPowerDbm()
                + cell.getReferenceSignalDbm()
                + cell.getLoad()
                + cell.getTrafficKbps()
                + cell.getUsers();
        if (Double.isFinite(sum) && cell.getKpisList().stream().allMatch(MissingValues::hasValue)) {
            return cell;
        }
        CellMeasurement.Builder kept = cell.toBuilder();
        clearUnlessFinite(cell.getPowerDbm(), kept::clearPowerDbm);
        clearUnlessFinite(cell.getReferenceSignalDbm(), kept::clearReferenceSignalDbm);
        clearUnlessFinite(cell.getLoad(), kept::clearLoad);
        clearUnlessFinite(cell.getTrafficKbps(), kept::clearTrafficKbps);
        clearUnlessFinite(cell.getUsers(), kept::clearUsers);
        List<Kpi> kpis =
                cell.getKpisList().stream().filter(MissingValues::hasValue).toList();
        return kept.clearKpis().addAllKpis(kpis).build();
    }

    static PowerReading leftOut(PowerReading reading) {
        PowerReading.Builder kept = reading.toBuilder();
        clearUnlessFinite(reading.getPowerDbm(), kept::clearPowerDbm);
        clearUnlessFinite(reading.getPendingPowerDbm(), kept::clearPendingPowerDbm);
        return kept.build();
    }

    static ParameterReading leftOut(ParameterReading reading) {
        ParameterReading.Builder kept = reading.toBuilder();
        clearUnlessFinite(reading.getValue(), kept::clearValue);
        clearUnlessFinite(reading.getPendingValue(), kept::clearPendingValue);
        return kept.build();
    }

    private static boolean hasValue(Kpi kpi) {
        return Double.isFinite(kpi.getValue()) && kpi.getEventCount() > 0;
    }

    private static void clearUnlessFinite(double value, Runnable clear) {
        if (!Double.isFinite(value)) {
            clear.run();
        }
    }
}
