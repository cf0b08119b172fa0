package dev.plateau.controller.cycle;

import dev.plateau.controller.domain.ManagedCell;
import dev.plateau.controller.domain.PowerChange;
import dev.plateau.controller.domain.PowerWrite;
import dev.plateau.controller.observe.DomainInventory;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.proto.Powers;
import dev.plateau.proto.WireTime;
import dev.plateau.ran.v1.PowerReading;
import dev.plateau.ran.v1.ReadPowersResponse;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** What an adapter shows now of the cells of some writes. */
final class ReadBack {
    private final Map<String, ManagedCell> cells;
    private final Map<String, PowerReading> readings;
    private final Instant time;

    ReadBack(AdapterClient adapter, Map<String, ManagedCell> cells, List<PowerWrite> writes) {
        this.cells = cells;
        ReadPowersResponse response =
                adapter.read(writes.stream().map(PowerWrite::cell).toList());
        readings = DomainInventory.byCell(response);
        time = WireTime.instant(response.getAdapterTime());
    }

    /** Whether this power is the change's, exactly or as someone entering it would have rounded it. */
    static boolean shows(ManagedCell cell, PowerChange change, double actualDbm) {
        return cell.same(actualDbm, change.toDbm())
                || (!cell.same(actualDbm, change.fromDbm()) && Powers.isRoundingOf(change.toDbm(), actualDbm));
    }

    /** On the adapter's clock. */
    Instant time() {
        return time;
    }

    /** The cell once {@link #judge} has found its write applied. */
    ManagedCell landed(PowerWrite write) {
        return Objects.requireNonNull(cells.get(write.cell()))
                .landed(write, DomainInventory.powerDbm(Objects.requireNonNull(readings.get(write.cell()))), time);
    }

    /** The write, closed if its cell shows it or shows someone else's. */
    PowerWrite judge(PowerWrite write) {
        ManagedCell cell = Objects.requireNonNull(cells.get(write.cell()));
        PowerReading reading = readings.getOrDefault(write.cell(), PowerReading.getDefaultInstance());
        double actualDbm = DomainInventory.powerDbm(reading);
        double toDbm = write.change().toDbm();
        if (shows(cell, write.change(), actualDbm)) {
            boolean anotherIsComing = reading.hasPendingPowerDbm() && !cell.same(reading.getPendingPowerDbm(), toDbm);
            return anotherIsComing
                    ? write
                    : write.closed(
                            PowerWrite.Status.APPLIED,
                            cell.same(actualDbm, toDbm)
                                    ? ""
                                    : String.format(Locale.ROOT, "rounded to %.2f dBm", actualDbm));
        }
        if (write.status().isOpen()
                && !Double.isNaN(actualDbm)
                && !cell.same(actualDbm, write.change().fromDbm())) {
            return write.closed(
                    PowerWrite.Status.CONFLICT, String.format(Locale.ROOT, "the cell is at %.2f dBm", actualDbm));
        }
        return write;
    }
}
