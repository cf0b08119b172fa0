package dev.plateau.adapter.o1;

import static dev.plateau.exports.testing.Exports.block;
import static dev.plateau.exports.testing.Exports.performance;
import static dev.plateau.exports.testing.Exports.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.plateau.casefile.CellsFile;
import dev.plateau.exports.CaseImport;
import dev.plateau.exports.testing.Exports;
import dev.plateau.model.Cell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SftpImportTest {
    @Test
    void importsFromTheAdaptersOwnInput(@TempDir Path folder) throws IOException {
        Path in = folder.resolve("in");
        write(folder.resolve("cells.csv"), Exports.CELLS);
        write(in.resolve("mro.xml"), Exports.mroOfBothCells("2025-01-06T08:05:00Z"));
        write(in.resolve("day*1/a [x].xml"), performance(block(1, "2025-01-06T08:15:00Z", 80, 900)));
        write(in.resolve("day*1/broken.xml"), "<measCollecFile>");
        List<String> notes = new ArrayList<>();
        try (NetconfServer server = new NetconfServer(folder, Map.of())) {
            Path settings = write(
                    folder.resolve("o1.yaml"),
                    "cells: cells.csv\ninput: {sftp: {" + server.login() + ", folder: " + in + "}}");

            new CaseImport(List.of(), Optional.of(settings))
                    .skipBadFiles(true)
                    .onNote(notes::add)
                    .writeCase(folder.resolve("out"));
        }

        Cell first = CellsFile.read(folder.resolve("out/cells.csv"), note -> {}).get(0);
        assertThat(first.measuredLoad()).hasValue(0.8);
        assertThat(first.trafficKbps()).hasValue(1000);
        assertThat(notes).singleElement().asString().contains("day*1/broken.xml line 1");
    }
}
