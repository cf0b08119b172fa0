package dev.plateau.model.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.model.Cell;
import java.util.List;
import org.junit.jupiter.api.Test;

class MastsTest {
    @Test
    void aPointLiesAsFarAsideAsItWasPut() {
        Masts masts = new Masts(List.of(Cell.builder("A", 50, 180, 46)
                .positionM(100, -40)
                .azimuthDeg(30)
                .build()));
        for (double bearingDeg = 0; bearingDeg < 360; bearingDeg += 2.5) {
            double asideDeg = masts.asideDeg(
                    0,
                    100 + 700 * Math.sin(Math.toRadians(bearingDeg)),
                    -40 + 700 * Math.cos(Math.toRadians(bearingDeg)));
            assertThat(Math.IEEEremainder(asideDeg + 30 - bearingDeg, 360)).isCloseTo(0, within(1e-3));
        }
        assertThat(masts.asideDeg(0, 100, -40)).isFinite();
    }
}
