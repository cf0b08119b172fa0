package dev.plateau.exports.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.plateau.config.YamlSection;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;

/** Small files in the formats that networks export. */
public final class Exports {
    public static final String CELLS = """
            cell,prbs,prb_bandwidth_khz,power_dbm,pci,eci,dn,knob_dn
            A,100,180,46,1,257,"ManagedElement=1,NRCellDU=1","ManagedElement=1,GNBDUFunction=1,NRSectorCarrier=1"
            B,100,180,43,2,513,"ManagedElement=2,NRCellDU=1","ManagedElement=2,GNBDUFunction=1,NRSectorCarrier=1"
            """;

    private Exports() {}

    public static String performance(String... blocks) {
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<measCollecFile>\n<fileHeader dnPrefix=\"SubNetwork=N\"/>\n"
                + String.join("", blocks) + "</measCollecFile>\n";
    }

    /** One node's load in percent and volume in Mbit, over the quarter of an hour that ends at {@code end}. */
    public static String block(int node, Object end, Object loadPercent, Object megabits) {
        return """
                <measData><managedElement localDn="ManagedElement=%d"/>
                <measInfo><granPeriod duration="PT900S" endTime="%s"/>
                <measTypes>RRU.PrbTotDl DRB.PdcpSduVolumeDL</measTypes>
                <measValue measObjLdn="NRCellDU=1"><measResults>%s %s</measResults></measValue>
                </measInfo></measData>
                """.formatted(node, end, loadPercent, megabits);
    }

    public static String mro(String... reports) {
        return """
                <?xml version="1.0" encoding="UTF-8"?>
                <bulkPmMrDataFile><fileHeader/><eNB id="1"><measurement>
                <smr>MR.LteScRSRP MR.LteNcRSRP MR.LteScEarfcn MR.LteScPci MR.LteNcEarfcn MR.LteNcPci</smr>
                %s</measurement></eNB></bulkPmMrDataFile>
                """.formatted(String.join("", reports));
    }

    public static String report(Object cellId, int user, Object time, String... rows) {
        return "<object id=\"%s\" MmeUeS1apId=\"%d\" TimeStamp=\"%s\"><v>%s</v></object>\n"
                .formatted(cellId, user, time, String.join("</v><v>", rows));
    }

    /** One report from each of the two cells, in which each hears the other. */
    public static String mroOfBothCells(Object time) {
        return mro(report(257, 1, time, "60 50 100 1 100 2"), report(513, 2, time, "55 45 100 2 100 1"));
    }

    public static Path write(Path file, String text) throws IOException {
        return write(file, text.getBytes(UTF_8));
    }

    public static Path write(Path file, byte[] bytes) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(file, bytes);
    }

    public static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    public static YamlSection settings(Path folder, String yaml) throws IOException {
        return YamlSection.read(write(folder.resolve("o1.yaml"), yaml));
    }
}
