package dev.plateau.bench.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.proto.OfferedParameters;
import dev.plateau.proto.Sleep;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class FaultCampaignTest {
    @TempDir
    Path folder;

    @Test
    void aShortCampaignBreaksNoPromise() throws IOException {
        FaultCampaign.Score score = FaultCampaign.run(folder, 150, 1, "", line -> {});

        assertThat(score.breaches()).as(String.join("\n", score.explanations())).isEmpty();
        assertThat(score.cycles()).isEqualTo(150);
        assertThat(score.harms()).isPositive();
        assertThat(score.restores()).isPositive();
    }

    @Test
    void norDoesOneWithOffsets() throws IOException {
        FaultCampaign.Score score = FaultCampaign.run(folder, 70, 2, Testbed.WITH_OFFSETS, line -> {});

        assertThat(score.breaches()).as(String.join("\n", score.explanations())).isEmpty();
        assertThat(score.offsetWrites()).isPositive();
        assertThat(score.restores()).isPositive();
    }

    @Test
    void norDoesOneOnWholeSitesWithEveryLever() throws IOException {
        FaultCampaign.Score score = FaultCampaign.run(folder, 300, 1, Testbed.WITH_EVERY_LEVER, line -> {});

        assertThat(score.breaches()).as(String.join("\n", score.explanations())).isEmpty();
        assertThat(score.otherWrites()).containsKey(OfferedParameters.ASLEEP_UNTIL);
    }

    @Test
    void theRefereeCatchesARadioThatSleepsThroughAPause() throws IOException {
        try (Testbed bed = new Testbed(folder, 1, Testbed.WITH_EVERY_LEVER)) {
            Circumstances now = new Circumstances(bed.simulator.powersDbm());
            Referee referee = new Referee(bed, now);
            bed.simulator.set(
                    OfferedParameters.ASLEEP_UNTIL,
                    2,
                    Sleep.until(bed.simulator.now().plusSeconds(3600)));
            now.paused = true;

            referee.judgePeriod(false);
            assertThat(referee.breaches).isEmpty();
            referee.judgePeriod(false);

            assertThat(referee.breaches)
                    .isNotEmpty()
                    .allMatch(breach -> breach.getKey() == Referee.Promise.RADIOS_WAKE);
        }
    }

    @Test
    void theRefereeCatchesAControllerWithLooserLimitsAndNoVerification() throws IOException {
        String careless =
                "limits: {max_step_db: 5}, verify: {max_traffic_loss: off, kpis: {drop_rate: off, access_success_rate: off, handover_success_rate: off}}";

        FaultCampaign.Score score = FaultCampaign.run(folder, 100, 1, careless, line -> {});

        assertThat(score.breaches()).containsKeys(Referee.Promise.NO_LIMIT_IS_BROKEN, Referee.Promise.HARM_IS_UNDONE);
    }

    @Test
    void theRefereeCatchesAFalseRestoreAndASilentStall() throws IOException {
        try (Testbed bed = new Testbed(folder, 1, "")) {
            Referee referee = new Referee(bed, new Circumstances(bed.simulator.powersDbm()));
            bed.controller();
            bed.simulator.setPower(0, 40);

            referee.judgeRestore(0);
            referee.judgePeriod(false);

            assertThat(referee.breaches)
                    .extracting(Map.Entry::getKey)
                    .containsExactly(Referee.Promise.RESTORE_TELLS_THE_TRUTH, Referee.Promise.NO_SILENT_STALL);
        }
    }
}
