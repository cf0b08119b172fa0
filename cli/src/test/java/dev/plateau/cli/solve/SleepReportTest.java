package dev.plateau.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class SleepReportTest extends ReportFixture {
    @Test
    void showsWhoSleepsWhenTheSavingAndTheCurve() throws IOException {
        SleepingSector.write(folder, hour -> false);
        openReport(folder, "--sleep");

        assertThat(browser.find("#figures").getText())
                .contains("Energy in 168 h, kWh", "% less; fitted to the radios' meters", "1 of 2");
        assertThat(browser.texts("#sleep tbody td")).containsExactly("High", "00:00-08:00", "00:00-08:00", "120", "56");
        assertThat(colouredPixels("sleep-hours")).isPositive();
        assertThat(colouredPixels("sleep-curve")).isPositive();
    }
}
