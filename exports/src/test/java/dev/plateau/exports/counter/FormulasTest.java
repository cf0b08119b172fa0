package dev.plateau.exports.counter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.config.YamlSection;
import dev.plateau.exports.testing.Exports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulasTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a + b * 2 - 1           | 9
            (a + b) / -2            | -3
            a - b - 1               | -3
            B / a / 2               | 1
            [odd-name 1] * seconds  | 4500
            first(gone, a / 0, prbs) | 100
            sum(bins)               | 4
            bin_mean(bins)          | 0.625
            a + gone                | NaN
            bins                    | NaN
            """)
    void evaluatesArithmeticAndSpreadsWhatIsMissing(String text, double expected) {
        Formula formula = FormulaParser.parse(text, new HashSet<>());

        assertThat((Double) formula.evaluate(inputs("a=2;b=4;odd-name 1=5;bins=1,3")))
                .isEqualTo((Double) expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ts28552  | RRU.PrbTotDl=40;DRB.PdcpSduVolumeDL=1800
            ts28552  | RRU.PrbUsedDl=20;RRU.PrbAvailDl=50;DRB.PdcpSduVolumeDL=1800
            ericsson | pmPrbUsedDlDtch=34;pmPrbUsedDlBcch=3;pmPrbUsedDlPcch=2;pmPrbUsedDlSrbFirstTrans=1;pmPrbAvailDl=100;pmPdcpVolDlDrb=1800000
            ericsson | pmPrbUtilDl=0,0,0,5,5,0,0,0,0,0;pmPdcpVolDlDrb=1800000
            huawei   | L.ChMeas.PRB.DL.Used.Avg=30;L.ChMeas.PRB.DL.Avail=75;L.Thrp.bits.DL=1800000000
            ts28552  | RRU.PrbTotDl=40;DRB.PdcpSduVolumeDL.01=300;DRB.PdcpSduVolumeDL.09=1500;DRB.PdcpSduVolumeDL.010003e8=1800;DRB.PdcpSduVolumeDL.226F04=1800
            ts28552  | RRU.PrbTotDl=40;DRB.PdcpSduVolumeDL.5QI8=800;DRB.PdcpSduVolumeDL.5QI9=1000;DRB.PdcpSduVolumeDL.SNSSAI1=900
            ts28552  | RRU.PrbTotDl=40;DRB.PdcpSduVolumeDL=1800;DRB.PdcpSduVolumeDL.01=300
            ts28552  | RRU.PrbTotDl=40;DRB.F1uPdcpSduVolumeDL.09=1800
            nokia    | M8011C37=400;M8012C20=225000000
            ericsson-nr | pmMacRBSymUsedPdschTypeA=10;pmMacRBSymUsedPdcchTypeA=4;pmMacRBSymUsedPdcchTypeB=3;pmMacRBSymUsedPdschTypeABroadcasting=2;pmMacRBSymCsiRs=1;pmMacRBSymAvailDl=50;pmMacVolDlDrb=225000000
            huawei-nr | N.PRB.DL.Used.Avg=20;N.PRB.DL.Avail.Avg=50;N.ThpVol.DL=1800000
            huawei   | 1526726740=30;1526728433=75;1526728261=1800000000
            """)
    void eachPresetFindsFortyPercentLoadAndTwoMegabitsASecond(String preset, String counters) {
        for (String name : List.of(preset, "any")) {
            Formulas formulas = new Formulas(YamlSection.none(), Optional.of(name));

            assertThat(formulas.of(Quantity.LOAD).evaluate(inputs(counters))).isCloseTo(0.4, within(1e-12));
            assertThat(formulas.of(Quantity.TRAFFIC_KBPS).evaluate(inputs(counters)))
                    .isCloseTo(2000, within(1e-9));
        }
    }

    @Test
    void anOperatorsFormulaReplacesThePresets() throws IOException {
        Formulas formulas = new Formulas(Exports.settings(folder, "load: mine / prbs"), Optional.empty());

        assertThat(formulas.uses("MINE")).isTrue();
        assertThat(formulas.of(Quantity.LOAD).evaluate(inputs("mine=7;RRU.PrbTotDl=40")))
                .isEqualTo(0.07);
        assertThat(formulas.of(Quantity.LOAD).evaluate(inputs("RRU.PrbTotDl=40")))
                .isNaN();
    }

    @Test
    void saysWhereAFormulaGoesWrong() {
        assertThatThrownBy(
                        () -> new Formulas(Exports.settings(folder, "preset: huawei\nload: (a + b"), Optional.empty()))
                .hasMessageEndingWith("line 2: load: is not a formula: expected \")\" at character 7");
    }

    private static Formula.Inputs inputs(String counters) {
        Map<String, double[]> values = new HashMap<>();
        for (String counter : counters.toLowerCase(Locale.ROOT).split(";")) {
            values.put(
                    counter.split("=")[0],
                    Stream.of(counter.split("=")[1].split(","))
                            .mapToDouble(Double::parseDouble)
                            .toArray());
        }
        return new Formula.Given(values, 900, 100);
    }
}
