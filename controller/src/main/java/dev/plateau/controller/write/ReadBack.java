package dev.plateau.controller.write;

import dev.plateau.controller.domain.Reading;
import dev.plateau.controller.domain.Readings;
import dev.plateau.controller.domain.Setting;
import dev.plateau.controller.domain.SleepSetting;
import dev.plateau.controller.domain.WriteRecord;
import dev.plateau.controller.ran.AdapterException;
import dev.plateau.controller.ran.ReadingsBuilder;
import dev.plateau.controller.ran.Routes;
import dev.plateau.model.lever.Address;
import dev.plateau.ran.v1.ParameterDefinition;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.slf4j.LoggerFactory;

/** What the adapters show now at the addresses of some writes. Those of an adapter that does not answer are not known. */
public final class ReadBack {
    private final Map<Address, Setting> settings;
    private final Readings readings;

    ReadBack(Destinations destinations, List<WriteRecord> writes) {
        settings = destinations.settings();
        ReadingsBuilder found = new ReadingsBuilder();
        destinations.byAdapter(writes).forEach((adapter, byParameter) -> {
            try {
                byParameter.forEach((parameter, own) -> {
                    Set<String> cells = new LinkedHashSet<>(WriteRecord.cellsOf(own));
                    found.add(
                            parameter, ParameterDefinition.getDefaultInstance(), adapter.read(parameter, cells), cells);
                });
            } catch (AdapterException e) {
                LoggerFactory.getLogger(ReadBack.class).warn("Writes cannot be read back: {}", e.getMessage());
            }
        });
        readings = found.build();
    }

    /** Whether this value is the write's, exactly or as someone entering it would have rounded it. */
    public static boolean shows(Setting setting, WriteRecord write, double actual) {
        return setting.same(actual, write.to())
                || (!setting.same(actual, write.from())
                        && Routes.isRoundingOf(write.address().parameter(), write.to(), actual));
    }

    /** On the adapters' clock; the epoch if none answered. */
    Instant time() {
        return readings.time();
    }

    /** Whether the write's adapter answered. */
    boolean covers(WriteRecord write) {
        return readings.covers(write.address());
    }

    /** Whether the write is in force, with no other value on its way. */
    boolean shows(WriteRecord write) {
        Setting setting = settingOf(write);
        Reading reading = readings.at(write.address());
        return write.notional()
                || (shows(setting, write, reading.value())
                        && (Double.isNaN(reading.pending()) || setting.same(reading.pending(), write.to())));
    }

    boolean isDone(WriteRecord write) {
        return write.status() == WriteRecord.Status.PENDING || shows(write);
    }

    /** The value that a request should expect. A write that replaces another may find either end of it, and a wake any end. */
    double expected(WriteRecord write) {
        if (SleepSetting.wakes(write.address(), write.to()) && !Double.isNaN(actual(write))) {
            return actual(write);
        }
        return settingOf(write).same(actual(write), write.to()) ? write.to() : write.from();
    }

    double actual(WriteRecord write) {
        return write.notional() ? write.to() : readings.at(write.address()).value();
    }

    Setting settingOf(WriteRecord write) {
        return Objects.requireNonNull(settings.get(write.address()));
    }

    /** The write, closed if its address shows it, shows someone else's value, or is gone. */
    WriteRecord judge(WriteRecord write) {
        Setting setting = settingOf(write);
        double actual = actual(write);
        if (shows(write)) {
            return write.closed(
                    WriteRecord.Status.APPLIED,
                    setting.same(actual, write.to()) ? "" : "rounded to " + inWords(actual, write));
        }
        if (readings.isGone(write.address())) {
            return write.closed(WriteRecord.Status.CANCELLED, "its relation is gone");
        }
        boolean theirs = !Double.isNaN(actual)
                && !setting.same(actual, expected(write))
                && !setting.same(actual, write.from())
                && !shows(setting, write, actual);
        return write.isOpen() && theirs
                ? write.closed(WriteRecord.Status.CONFLICT, "it is at " + inWords(actual, write))
                : write;
    }

    private static String inWords(double value, WriteRecord write) {
        return String.format(Locale.ROOT, "%.2f %s", value, write.unit());
    }
}
