package dev.plateau.controller.estimate;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one cycle's estimate hands to the next. Cells are known by name, so they may come and go. Immutable. */
public final class EstimatorState {
    /** Before the first cycle. */
    public static final EstimatorState EMPTY = new EstimatorState(0, 0, 0, Map.of());

    private static final int FORMAT = 1;

    /** The estimated variance of a load reading, and the number of periods behind it. */
    final double noiseVariance;

    final int periods;

    /** 0 until a period has been fitted. */
    final double linkEfficiency;

    private final Map<String, Trace> traces;

    /**
     * One cell in the last period.
     *
     * @param load the filtered load
     * @param doubt the variance of that load, as a share of the variance of one reading
     */
    record Trace(double powerDbm, float trafficKbps, float load, float doubt) {}

    EstimatorState(double noiseVariance, int periods, double linkEfficiency, Map<String, Trace> traces) {
        this.noiseVariance = noiseVariance;
        this.periods = periods;
        this.linkEfficiency = linkEfficiency;
        this.traces = traces;
    }

    /**
     * Reads what {@link #toBytes} wrote.
     *
     * @throws IllegalArgumentException if the bytes are anything else
     */
    public static EstimatorState fromBytes(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            int format = in.readUnsignedByte();
            if (format != FORMAT) {
                throw new IllegalArgumentException("the stored calibration has the unknown format " + format);
            }
            double noiseVariance = in.readDouble();
            int periods = in.readInt();
            double linkEfficiency = in.readDouble();
            Map<String, Trace> traces = new LinkedHashMap<>();
            for (int left = in.readInt(); left > 0; left--) {
                traces.put(in.readUTF(), new Trace(in.readDouble(), in.readFloat(), in.readFloat(), in.readFloat()));
            }
            return new EstimatorState(noiseVariance, periods, linkEfficiency, traces);
        } catch (IOException damaged) {
            throw new IllegalArgumentException("the stored calibration is damaged", damaged);
        }
    }

    /** 22 bytes and the name for each cell. */
    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(FORMAT);
            out.writeDouble(noiseVariance);
            out.writeInt(periods);
            out.writeDouble(linkEfficiency);
            out.writeInt(traces.size());
            for (Map.Entry<String, Trace> entry : traces.entrySet()) {
                out.writeUTF(entry.getKey());
                out.writeDouble(entry.getValue().powerDbm());
                out.writeFloat(entry.getValue().trafficKbps());
                out.writeFloat(entry.getValue().load());
                out.writeFloat(entry.getValue().doubt());
            }
        } catch (IOException nameTooLong) {
            throw new UncheckedIOException(nameTooLong);
        }
        return bytes.toByteArray();
    }

    double meanDoubt() {
        return traces.values().stream().mapToDouble(Trace::doubt).average().orElse(1);
    }

    @Nullable
    Trace trace(String cell) {
        return traces.get(cell);
    }
}
