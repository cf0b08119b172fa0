package dev.plateau.controller.cycle;

import dev.plateau.controller.observe.Survey;
import dev.plateau.controller.ran.AdapterClient;
import dev.plateau.controller.store.ManagedCell;
import dev.plateau.controller.store.Write;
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

    ReadBack(AdapterClient adapter, Map<String, ManagedCell> cells, List<Write> writes) {
        this.cells = cells;
        ReadPowersResponse response =
                adapter.read(writes.stream().map(Write::cell).toList());
        readings = Survey.byCell(response);
        time = WireTime.instant(response.getAdapterTime());
    }

    /** On the adapter's clock. */
    Instant time() {
        return time;
    }

    /** The write, closed if its cell shows it or shows someone else's. */
    Write judge(Write write) {
        ManagedCell cell = Objects.requireNonNull(cells.get(write.cell()));
        PowerReading reading = readings.getOrDefault(write.cell(), PowerReading.getDefaultInstance());
        double actualDbm = Survey.powerDbm(reading);
        double toDbm = write.change().toDbm();
        if (cell.same(actualDbm, toDbm)) {
            boolean anotherIsComing = reading.hasPendingPowerDbm() && !cell.same(reading.getPendingPowerDbm(), toDbm);
            return anotherIsComing ? write : write.closed(Write.Status.APPLIED, "");
        }
        if (write.status().isOpen()
                && !Double.isNaN(actualDbm)
                && !cell.same(actualDbm, write.change().fromDbm())) {
            return write.closed(
                    Write.Status.CONFLICT, String.format(Locale.ROOT, "the cell is at %.2f dBm", actualDbm));
        }
        return write;
    }
}
