package dev.plateau.proto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.ByteString;
import dev.plateau.ran.v1.Samples;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplesTest {
    private final List<Samples> chunks = new ArrayList<>();

    private static Samples chunk(String linkCounts, String demands, String cells, String levels) {
        return Samples.newBuilder()
                .setLinkCounts(bytes(linkCounts))
                .setDemandKbps(bytes(demands))
                .setCellIndices(bytes(cells))
                .setRsrpCentiDbm(bytes(levels))
                .build();
    }

    private static ByteString bytes(String hex) {
        return ByteString.copyFrom(HexFormat.of().parseHex(hex));
    }

    @Test
    void packsTheBytesThatTheContractDescribes() {
        SamplePacker packer = new SamplePacker(300, chunks::add);
        packer.add(384, new int[] {258, 1}, new float[] {-95.5f, -100}, 2);
        packer.flush();

        assertThat(chunks).containsExactly(chunk("0200", "0000c043", "02010100", "b2daf0d8"));
    }

    @Test
    void carriesTheTimingAdvancesThatAreKnown() {
        SamplePacker packer = new SamplePacker(1, chunks::add);
        for (double metres : new double[] {Double.NaN, 0, 312.48, 100_000}) {
            packer.add(1, new int[] {0}, new float[] {-90}, 1, metres);
        }
        packer.flush();

        assertThat(chunks.get(0).getTimingAdvanceM()).isEqualTo(bytes("ffff00003801ffff"));
        SampleColumns columns = SampleColumns.of(chunks.get(0), 1);
        assertThat(columns.timingAdvanceM(0)).isNaN();
        assertThat(columns.timingAdvanceM(2)).isEqualTo(312);
        assertThat(SampleColumns.of(chunk("0100", "", "0000", "b2da"), 1).timingAdvanceM(0))
                .isNaN();
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 65_536, 65_537, 1_000_000})
    void samplesSurviveChunking(int cellCount) {
        record Sample(float demandKbps, int[] cells, float[] rsrpDbm) {}
        SplittableRandom random = new SplittableRandom(cellCount);
        SamplePacker packer = new SamplePacker(cellCount, chunks::add);
        List<Sample> sent = new ArrayList<>();
        for (int n = 0; n < 20_000; n++) {
            int[] cells = random.ints(cellCount - 20, cellCount)
                    .distinct()
                    .limit(random.nextInt(1, 15))
                    .toArray();
            float[] rsrpDbm = new float[cells.length];
            for (int link = 0; link < cells.length; link++) {
                rsrpDbm[link] = random.nextFloat(-160, -30);
            }
            sent.add(new Sample(random.nextFloat(1e4f), cells, rsrpDbm));
            packer.add(sent.get(n).demandKbps(), cells, rsrpDbm, cells.length);
        }
        packer.flush();

        assertThat(chunks).hasSizeGreaterThan(1).allMatch(chunk -> chunk.getSerializedSize() < 1 << 20);
        int next = 0;
        for (Samples chunk : chunks) {
            SampleColumns columns = SampleColumns.of(chunk, cellCount);
            for (int sample = 0; sample < columns.sampleCount(); sample++) {
                Sample expected = sent.get(next++);
                int last = columns.firstLink(sample + 1) - 1;
                int links = expected.cells().length;
                assertThat(last - columns.firstLink(sample)).isEqualTo(links - 1);
                assertThat(columns.demandKbps(sample)).isEqualTo(expected.demandKbps());
                assertThat(columns.cell(last)).isEqualTo(expected.cells()[links - 1]);
                assertThat(columns.rsrpDbm(last)).isCloseTo(expected.rsrpDbm()[links - 1], within(0.00502));
            }
        }
        assertThat(next).isEqualTo(sent.size());
    }

    @Test
    void unknownDemandIsAbsentNotZero() {
        SamplePacker packer = new SamplePacker(1, chunks::add);
        packer.add(Double.NaN, new int[] {0}, new float[] {-90}, 1);
        packer.flush();

        assertThat(SampleColumns.of(chunks.get(0), 1).hasDemand()).isFalse();
        assertThatIllegalArgumentException().isThrownBy(() -> packer.add(1, new int[] {0}, new float[] {-90}, 1));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, -90, twice",
        "1, 2, -90, beyond",
        "1, 1, NaN, RSRP",
        "1, 1, 2147483647, RSRP",
        "-1, 1, -90, demand"
    })
    void aRefusedSampleLeavesNothingBehind(double demandKbps, int neighbour, float rsrpDbm, String cause) {
        SamplePacker packer = new SamplePacker(2, chunks::add);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> packer.add(demandKbps, new int[] {0, neighbour}, new float[] {-80, rsrpDbm}, 2))
                .withMessageContaining(cause);
        packer.add(384, new int[] {0}, new float[] {-100}, 1);
        packer.flush();

        assertThat(chunks).containsExactly(chunk("0100", "0000c043", "0000", "f0d8"));
    }

    @ParameterizedTest
    @CsvSource({
        "01, '', 0000, f0d8, odd",
        "0000, '', '', '', no link",
        "0200, '', 0000, f0d8, rsrp_centi_dbm",
        "0100, '', 000000, f0d8, cell_indices",
        "0100, 00, 0000, f0d8, demand_kbps",
        "0100, 0000c07f, 0000, f0d8, not finite",
        "0100, '', 0200, f0d8, beyond",
        "0100, '', ffffffff, f0d8, beyond"
    })
    void aMalformedChunkIsRefusedWithItsCause(
            String counts, String demands, String cells, String levels, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SampleColumns.of(chunk(counts, demands, cells, levels), 2))
                .withMessageContaining(cause);
    }
}
