package dev.plateau.controller;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.plateau.controller.config.AdapterConfig;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.StoreConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Deciding is a pure function: the store, gRPC and the web import it, and it imports none of them. */
class ArchitectureTest {
    private static final String[] DECIDING = Stream.of(
                    "decision", "estimate", "guard", "lever", "verify", "week", "domain")
            .map(name -> "dev.plateau.controller." + name)
            .toArray(String[]::new);
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(DECIDING);

    @Test
    void decidingUsesOnlyTheModelTheSolverThePluginInterfacesAndThePolicy() {
        String[] allowed = Stream.concat(
                        Stream.of(DECIDING),
                        Stream.of(
                                "dev.plateau.controller.config",
                                "dev.plateau.config",
                                "dev.plateau.model..",
                                "dev.plateau.solver..",
                                "dev.plateau.plugin",
                                "java.lang..",
                                "java.util",
                                "java.util.function",
                                "java.util.stream",
                                "java.time..",
                                "java.io",
                                "org.jspecify..",
                                // Only for the annotation by which a record names its columns.
                                "org.jdbi.v3.core.mapper"))
                .toArray(String[]::new);

        classes().should().onlyDependOnClassesThat().resideInAnyPackage(allowed).check(CLASSES);
    }

    @Test
    void decidingReadsNoClockFileOrConfigurationOfItsOwn() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Clock.class, java.io.File.class, Config.class, AdapterConfig.class, StoreConfig.class)
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(CLASSES);
    }

    /** What is left belongs to the migration of old stores. */
    @Test
    void decidingWritingAndStoringNameNoLever() throws IOException {
        Pattern lever = Pattern.compile("(?i)power(?!Floors)|(?<!zone|at)offset(?!DateTime)");
        List<String> naming = new ArrayList<>();
        for (String name : List.of("cycle", "decision", "event", "guard", "store", "write")) {
            try (Stream<Path> files = Files.list(Path.of("src/main/java/dev/plateau/controller", name))) {
                for (Path file : files.toList()) {
                    if (lever.matcher(Files.readString(file)).find()) {
                        naming.add(file.getFileName().toString());
                    }
                }
            }
        }

        assertThat(naming).containsExactlyInAnyOrder("OldRecords.java", "OldSettings.java", "OldDocuments.java");
    }
}
