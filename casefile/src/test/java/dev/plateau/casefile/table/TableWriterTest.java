package dev.plateau.casefile.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableWriterTest {
    @TempDir
    Path folder;

    @Test
    void writesNumbersPlainlyAndFormulasAsText() {
        Path file = folder.resolve("t.csv");
        try (TableWriter table = TableWriter.create(file, List.of("a", "b", "c"))) {
            table.text("=1+1").markedText("@x").text("a;\"b\"").endRow();
            table.number(-0.0000004, 6).number(-1.9999996, 6).number(0.05, 3).endRow();
            table.number(1e-7).number(46.0).number(Double.NaN).endRow();
            table.commit();
        }
        assertThat(file).hasContent("a,b,c\n =1+1,'@x,\"a;\"\"b\"\"\"\n0.000000,-2.000000,0.050\n0.0000001,46,\n");
    }

    @Test
    void aPartLandsWhereItIsAddedHoweverLongItIs() {
        Path file = folder.resolve("t.csv");
        TableWriter part = TableWriter.part();
        part.text("x".repeat(100_000)).endRow();
        try (TableWriter table = TableWriter.create(file, List.of("a"))) {
            table.text("before").endRow();
            table.add(part);
            table.text("after").endRow();
            table.commit();
        }
        assertThat(file).hasContent("a\nbefore\n" + "x".repeat(100_000) + "\nafter\n");
    }

    @Test
    void usesAnExponentWhereThePlainNumberWouldBeTooLongToReadBack() {
        Path file = folder.resolve("t.csv");
        try (TableWriter table = TableWriter.create(file, List.of("a"))) {
            table.number(1e-300).endRow();
            table.commit();
        }
        assertThat(file).hasContent("a\n1.0E-300\n");
    }

    @Test
    void leavesTheOldFileAloneUnlessCommitted() throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), "old");
        try (TableWriter table = TableWriter.create(file, List.of("a"))) {
            table.text("x".repeat(100_000)).endRow();
        }
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("t.csv");
    }

    @Test
    void writesThroughALink() throws IOException {
        Path real = Files.writeString(folder.resolve("real.csv"), "old");
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), real);
        try (TableWriter table = TableWriter.create(link, List.of("a"))) {
            table.commit();
        }
        assertThat(link).isSymbolicLink();
        assertThat(real).hasContent("a\n");
    }

    @Test
    void saysWhenTheFolderIsMissing() {
        assertThatThrownBy(() -> AtomicFile.create(folder.resolve("nowhere/t.csv")))
                .hasMessageEndingWith("t.csv: cannot be written: its folder does not exist");
    }
}
