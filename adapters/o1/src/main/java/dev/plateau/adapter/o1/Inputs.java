package dev.plateau.adapter.o1;

import dev.plateau.adapter.o1.config.Settings;
import dev.plateau.adapter.o1.period.Collector;
import dev.plateau.adapter.o1.source.LocalFolder;
import dev.plateau.adapter.o1.source.SftpFolder;
import dev.plateau.adapter.o1.source.Source;
import dev.plateau.casefile.table.Times;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;

/** The settings that the adapter and the import share: the cells, and where and how their files are read. */
record Inputs(Settings top, Times times, Duration period, int samplesPerCell) {
    static final List<String> DATE_ORDERS = List.of("day-first", "month-first");

    private static final Duration USUAL_PERIOD = Duration.ofMinutes(15);

    static Inputs read(Settings top) {
        top.allowOnly("listen", "tls", "insecure", "state_folder", "cells", "input", "counters", "knob", "output");
        Settings input = top.section("input")
                .allowOnly(
                        "folder",
                        "sftp",
                        "period",
                        "time_zone",
                        "date_order",
                        "poll",
                        "wait",
                        "samples_per_cell",
                        "clock");
        Duration period = input.duration("period", USUAL_PERIOD);
        if (period.toMillisPart() != 0 || Duration.ofDays(1).toSeconds() % period.toSeconds() != 0) {
            throw input.problem("period", "must be whole seconds that divide a day, such as 5m, 15m or 1h");
        }
        Times.DateOrder order =
                input.has("date_order") ? dateOrder(input.choice("date_order", DATE_ORDERS)) : Times.DateOrder.UNKNOWN;
        return new Inputs(
                top,
                new Times(input.zone("time_zone", ZoneOffset.UTC), order),
                period,
                input.integer("samples_per_cell", Collector.DEFAULT_SAMPLES_PER_CELL, 1, 1_000_000));
    }

    static Times.DateOrder dateOrder(String word) {
        return Times.DateOrder.valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    Settings input() {
        return top.section("input");
    }

    Source source() {
        if (input().has("folder") == input().has("sftp")) {
            throw input().problem("folder", "or input.sftp is needed, and not both");
        }
        return input().has("folder")
                ? new LocalFolder(input().path("folder"))
                : new SftpFolder(input().section("sftp"));
    }
}
