package dev.plateau.casefile;

import dev.plateau.casefile.table.Row;
import dev.plateau.casefile.table.Table;
import dev.plateau.model.Periods;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The columns of {@code samples.csv} that say where a sample comes from: when and where it was taken, or that it is predicted. */
final class OriginColumns {
    /** Most files have one time for each period. One with a time for each report gains nothing by remembering them. */
    private static final int REMEMBERED_TIMES = 100_000;

    private final @Nullable PeriodTable periods;
    private final int time;
    private final int predicted;
    private final PlaceColumns place;
    private final Map<String, Long> epochSeconds = new HashMap<>();
    private boolean anyPredicted;

    /** Without periods, a sample's time is of no use, and is not read. */
    OriginColumns(Table table, @Nullable PeriodTable periods) {
        this.periods = periods;
        time = periods != null && table.has("time") ? table.find("time") : Table.ABSENT;
        place = new PlaceColumns(table);
        predicted = table.has("predicted") ? table.find("predicted") : Table.ABSENT;
    }

    /** Adds the row's origin to the link that was last added. */
    void read(Row row, Links links) {
        if (time != Table.ABSENT && periods != null) {
            links.setLastTime(row.isMissing(time) ? Periods.NO_TIME : epochSecond(row, periods));
        }
        if (place.exist()) {
            links.setLastPlace(place.read(row));
        }
        if (predicted != Table.ABSENT && !anyPredicted && row.flag(predicted)) {
            anyPredicted = true;
        }
    }

    Case.Levels levels(LinkColumns serving) {
        return anyPredicted
                ? Case.Levels.PREDICTED
                : serving.isRsrp() ? Case.Levels.MEASURED_RSRP : Case.Levels.PATH_GAINS;
    }

    private long epochSecond(Row row, PeriodTable clock) {
        String text = row.text(time);
        Long known = epochSeconds.get(text);
        if (known != null) {
            return known;
        }
        try {
            long epochSecond = clock.time(text).toEpochSecond();
            if (epochSeconds.size() < REMEMBERED_TIMES) {
                epochSeconds.put(text, epochSecond);
            }
            return epochSecond;
        } catch (IllegalArgumentException e) {
            throw row.error(String.valueOf(e.getMessage()));
        }
    }
}
