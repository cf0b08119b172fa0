package dev.plateau.exports.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.exports.testing.Exports;
import dev.plateau.model.Cell;
import dev.plateau.model.Technology;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
            小区名称;带宽;上行带宽;下行带宽;小区功率                | A;15MHz;5MHz;15MHz;40W | 75 | 180 | 46.02 | ''
            Cell;Bandwidth;Reference signal power              | A;20;92               | 100 | 180 | 39.99 | ''
            Cell;Downlink bandwidth;RS Power;CRS Ports;PA      | A;CELL_BW_N50;182;CRS_PORT_2;DB_3_P_A | 50 | 180 | 45.99 | ''
            LNCEL name;earfcnDL;dlChBw;pMax                    | A;6300;100;46 dBm     | 50  | 180 | 46    | 6300
            Cell;Band;Bandwidth;Tx Power (dBm)                 | A;L1800;100;46        | 100 | 180 | 46    | L1800
            Cell;EARFCN;Bandwidth;Tx Power (dBm)               | A;1.300;20;46         | 100 | 180 | 46    | 1300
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
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            332340;1;5123401         | 85079041
            ;;51234A1                | 85079201
            332340;1;85079041        | 85079041
            332340;1;8,50790E+07     | 85079041
            332340;1;4601185079041   | 85079041
            ;;460-11-332340-1        | 332340-1
            ;85079041;               | 85079041
            """)
    void readsAnIdentityInAnyUsualForm(String numbers, String identity) throws IOException {
        assertThat(read("Cell Name;BW;Power (W);eNodeB ID;Cell ID;ECI", "A;20;40;" + numbers)
                        .identity())
                .isEqualTo(identity);
    }

    @Test
    void settlesPaFromBothPowersAndThePorts() throws IOException {
        Cell cell = read("小区名称;带宽;收发类型;参考信号功率;小区功率", "A;20MHz;2T4R;18,2;80W").cell();

        assertThat(cell.antennaPorts()).isEqualTo(2);
        assertThat(cell.dataOffsetDb()).isCloseTo(-3, within(0.05));
    }

    @Test
    void tellsTechnologySiteAndSector() throws IOException {
        Cell cell = read("Site ID;Sector;Cell;ARFCN;BW;Power (W);Lat;Lon", "S7;2;A;428000;5;40;48°06'36\"S;11°30'00\"E")
                .cell();

        assertThat(List.of(cell.technology(), cell.site(), cell.sector())).containsExactly(Technology.NR, "S7", "2");
        assertThat(cell.latitudeDeg().orElseThrow()).isCloseTo(-48.11, within(1e-9));
        assertThat(cell.longitudeDeg()).hasValue(11.5);
    }

    @ParameterizedTest
    @CsvSource({"1300, 1815", "3100, 2655", "38400, 1895", "428000, 2140", "636666, 3549.99", "2079167, 28000.08"})
    void knowsTheFrequencyOfAChannelNumber(double arfcn, double megahertz) {
        assertThat(Spectrum.megahertzOf(arfcn)).isCloseTo(megahertz, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Cell;Bandwidth;Tx Power            | A;20;40       | line 2: the column "Tx Power" has no clear unit
            Cell;EARFCN;BW (MHz);Tx Power (W)  | A;1300;100;40 | line 3: the bandwidth is 100 MHz, which LTE does not have
            Cell;Bandwidth;Tx Power (W)        | A;20;0        | line 3: "Tx Power (W)" is "0", which is no plausible power
            Cell;Bandwidth;Tx Power (dBm)      | A;20;460      | if they are in 0.1dBm, give --column 'power=Tx Power (0.1dBm)'
            Cell;Bandwidth;RS Power (dBm)      | A;20;152      | if they are in 0.1dBm
            Cell;BW;RS Power;Ant Tx Paths      | A;20;15;2     | the column "Ant Tx Paths" may hold the ports
            Cell;BW;Power (W);SSB ARFCN        | A;20;40;1300  | the column "SSB ARFCN" may hold the arfcn
            Cell;BW;Power (W);Lat;Lon          | A;20;40;48100000;0~B;20;40;48200000;0 | if they are in microdeg
            Cell;BW;RS Power;dlMimoMode        | A;20;15;TXDiv | "dlMimoMode" may hold the ports
            Cell;BW;DL BW;Power (W)            | A;20;10;40    | bandwidth could be "BW" or "DL BW"
            Cell;Tx Power (W)                  | A;40          | --assume bandwidth=20
            Cell;Bandwidth;Watts               | A;20;40       | --column 'power=HEADING'
            """)
    void namesTheLineAndTheCause(String header, String row, String message) {
        assertThatThrownBy(() -> read(header, row)).hasMessageContaining(message);
    }

    private ListedCell read(String header, String row) throws IOException {
        return CellList.read(
                        Exports.write(
                                folder.resolve("sites.csv"),
                                "Site list\n" + header + "\n" + row.replace('~', '\n') + "\n"),
                        note -> {})
                .get(0);
    }
}
