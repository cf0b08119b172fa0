package dev.plateau.exports.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.exports.heading.Headings;
import dev.plateau.exports.testing.Exports;
import dev.plateau.model.Cell;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteListTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Cell Name;EARFCN;Bandwidth (MHz);Tx Power (W)      | A;1300;20;39,81       | 100 | 180 | 46    | 1300
            Sector Name;DL EARFCN;BW;Power                     | A;6300.0;1,4 MHz;43 dBm | 6 | 180 | 43    | 6300
            EUtranCellFDD;dlChannelBandwidth;configuredMaxTxPower | A;10000;20000      | 50  | 180 | 43.01 | ''
            Cell;Bandwidth;RS Power (dBm);Antenna Ports;PA     | A;20;15,2;2T2R;-3     | 100 | 180 | 46        | ''
            小区名称;频点;带宽;参考信号功率                        | A;1850;20MHz;15,2     | 100 | 180 | 45.99 | 1850
            Cell;NR-ARFCN;Bandwidth (MHz);Max Tx Power (W)     | A;636666;100;200      | 273 | 360 | 53.01 | 636666
            Cell;ARFCN;Bandwidth (MHz);Tx Power (dBm)          | A;428000;20;46        | 106 | 180 | 46    | 428000
            Cell;Band;Technology;SCS;Bandwidth;Tx Power (dBm)  | A;n78;5G;30;20;46     | 51  | 360 | 46    | n78
            """)
    void translatesAPlannersUnits(String header, String row, int prbs, double blockKhz, double powerDbm, String carrier)
            throws IOException {
        Cell cell = read(header, row).cell();

        assertThat(cell.prbs()).isEqualTo(prbs);
        assertThat(cell.prbBandwidthKhz()).isEqualTo(blockKhz);
        assertThat(cell.powerDbm()).isEqualTo(powerDbm);
        assertThat(cell.carrier()).isEqualTo(carrier);
    }

    @Test
    void keepsPlaceIdentityAndLimits() throws IOException {
        String header =
                "Cell Name;eNodeB ID;Cell ID;Latitude;Long;Azimuth (°);Bandwidth;Tx Power (W);radio;protected;Height (ft);M-Tilt;E-Tilt;EARFCN";
        ListedCell listed = read(header, "A;700123;1;48,1;11,5;120;20;40;R1;yes;100;2;4;6300");

        assertThat(listed.identity()).isEqualTo("179231489");
        assertThat(listed.cell().longitudeDeg()).hasValue(11.5);
        assertThat(listed.cell().azimuthDeg()).hasValue(120);
        assertThat(listed.cell().isProtected()).isTrue();
        assertThat(AntennaList.read(
                        folder.resolve("sites.csv"), Headings.usual().sites(), mapping -> {}))
                .containsEntry("A", new Antenna(30.48, 6, 0.806));
    }

    @ParameterizedTest
    @CsvSource({"1300, 1815", "3100, 2655", "38400, 1895", "428000, 2140", "636666, 3549.99", "2079167, 28000.08"})
    void knowsTheFrequencyOfAChannelNumber(double arfcn, double megahertz) {
        assertThat(Spectrum.megahertzOf(arfcn)).isCloseTo(megahertz, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Cell;Bandwidth;Tx Power            | A;20;40       | line 3: the column "Tx Power" has no clear unit
            Cell;EARFCN;Bandwidth;Tx Power (W) | A;1300;100;40 | line 3: the bandwidth is 100 MHz, which LTE does not have
            Cell;Bandwidth;Tx Power (W)        | A;20;0        | line 3: "Tx Power (W)" is empty, or is no power
            Cell;Bandwidth;Watts               | A;20;40       | --column 'power=HEADING'
            """)
    void namesTheLineAndTheCause(String header, String row, String message) {
        assertThatThrownBy(() -> read(header, row)).hasMessageContaining(message);
    }

    private ListedCell read(String header, String row) throws IOException {
        return CellList.read(
                        Exports.write(folder.resolve("sites.csv"), "Site list\n" + header + "\n" + row + "\n"),
                        note -> {})
                .get(0);
    }
}
