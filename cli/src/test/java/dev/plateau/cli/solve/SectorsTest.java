package dev.plateau.cli.solve;

import static dev.plateau.cli.solve.CaseFixture.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One sector whose high carrier is congested, and whose low one has room. Each link has the top rate, of 72 Mbit/s a cell. */
class SectorsTest {
    private static final String COLUMNS =
            ",carrier,priority,threshold_dbm,site,sector,x_m,y_m,azimuth_deg,antenna,tilt_deg";

    @TempDir
    private Path folder;

    @Test
    void aThresholdSendsUsersToTheCarrierThatHasRoom() throws IOException {
        Path order = folder.resolve("order");

        JsonNode result = sector("-90").solve("--top-bits-per-hz", 4, "--levers", "threshold", "--work-order", order);

        List<Map<String, String>> rows = CaseFixture.rows(order.resolve("changes.csv"));
        int enterIndex = Integer.parseInt(rows.get(0).get("to"));
        assertThat(rows)
                .extracting(row -> row.get("cell") + " " + row.get("parameter"))
                .containsExactly("High a4ThresholdRsrp", "High a2ThresholdRsrp", "High threshXHighP");
        assertThat(rows.get(0).get("from")).isEqualTo("50");
        assertThat(enterIndex).isBetween(54, 60);
        assertThat(Integer.parseInt(rows.get(1).get("to"))).isEqualTo(enterIndex - 4);
        assertThat(number(result, "/peak_before")).isCloseTo(0.9, within(1e-3));
        assertThat(number(result, "/peak")).isBetween(0.5, 0.65);
        assertThat(result.at("/advice/0/cure").asText()).isNotEqualTo("capacity");
        assertThat(number(sector("-90").evaluate("--top-bits-per-hz", 4, "--plan", order.resolve("plan.csv")), "/peak"))
                .isCloseTo(number(result, "/peak"), within(1e-4));
    }

    @Test
    void aCarrierThatIsOffAirLeavesItsUsersToTheOtherEvenWithNoThresholdListed() throws IOException {
        JsonNode outage = sector("").evaluate("--top-bits-per-hz", 4, "--off", "High");

        assertThat(number(outage, "/loads/0/load")).isCloseTo(0.1 + 0.9, within(1e-3));
        assertThat(outage.get("warnings").toString()).doesNotContain("lose service");
        assertThat(sector("").run("solve", "--levers", "threshold").err()).contains("threshold needs threshold_dbm");
    }

    /** The users are 2 km away, above a beam that points 8 degrees down. With no priorities they keep their carriers. */
    @Test
    void cellsOnOneAntennaTiltTogether() throws IOException {
        Path order = folder.resolve("order");

        sector("")
                .write(
                        "cells",
                        CaseFixture.CELLS + COLUMNS
                                + "~Low,100,180,46,1,,,S,1,0,0,0,A,8~High,100,180,46,2,,,S,1,0,0,0,A,8~")
                .solve("--link-efficiency", 0.4, "--levers", "tilt", "--work-order", order);

        assertThat(CaseFixture.rows(order.resolve("changes.csv")))
                .extracting(
                        row -> String.join(" ", row.get("cell"), row.get("parameter"), row.get("from"), row.get("to")))
                .containsExactlyInAnyOrder("Low retTiltValue 80 50", "High retTiltValue 80 50");
    }

    private CaseFixture sector(String thresholdDbm) throws IOException {
        StringBuilder samples = new StringBuilder("serving_cell,serving_rsrp_dbm,demand_kbps,timing_advance~");
        for (int user = 0; user < 200; user++) {
            samples.append("High,")
                    .append(-89.9 + user * 0.1)
                    .append(",324,25~Low,")
                    .append(-95 + user * 0.02)
                    .append(",36,25~");
        }
        return new CaseFixture(folder)
                .write(
                        "cells",
                        CaseFixture.CELLS + COLUMNS + "~Low,100,180,46,1,1,,S,1,0,0,0,A,8~High,100,180,46,2,2,"
                                + thresholdDbm + ",S,1,0,0,0,A,8~")
                .write("samples", samples.toString());
    }
}
