package dev.plateau.cli.solve;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.function.IntPredicate;

/**
 * A week of one sector with two carriers of 72 Mbit/s, each at load 0.5 from 08:00 and 0.01 before. A radio draws 200 W and 100 W for
 * each unit of load, or 80 W asleep.
 */
final class SleepingSector {
    /** Two radios for a week, each with a mean load of (16 × 0.5 + 8 × 0.01) / 24. */
    static final double AWAKE_KWH = 2 * 7 * (24 * 200 + 100 * 8.08) / 1000;

    private SleepingSector() {}

    static CaseFixture write(Path folder, IntPredicate highSleptAt) throws IOException {
        StringBuilder samples = new StringBuilder("serving_cell,serving_rsrp_dbm,timing_advance~");
        for (int user = 0; user < 40; user++) {
            samples.append("High," + (-80 + user * 0.1) + ",5~Low," + (-75 + user * 0.1) + ",5~");
        }
        StringBuilder periods = new StringBuilder("time,cell,traffic_kbps,load,energy_kwh~");
        for (int hour = 0; hour < 168; hour++) {
            String time = LocalDateTime.parse("2026-12-14T00:00").plusHours(hour) + "+01:00";
            double load = hour % 24 < 8 ? 0.01 : 0.5;
            boolean slept = highSleptAt.test(hour % 24);
            periods.append(time + ",Low," + awake(slept ? 2 * load : load));
            periods.append(time + ",High," + (slept ? "0,0,0.08~" : awake(load)));
        }
        return new CaseFixture(folder)
                .write(
                        "cells",
                        CaseFixture.CELLS + ",carrier,priority,site,sector,x_m,y_m,azimuth_deg,sleep_w"
                                + "~Low,100,180,46,1,1,S,1,0,0,0,80~High,100,180,46,2,2,S,1,0,0,0,80~")
                .write("samples", samples.toString())
                .write("periods", periods.toString());
    }

    private static String awake(double load) {
        return 72_000 * load + "," + load + "," + (0.2 + 0.1 * load) + "~";
    }
}
