package dev.plateau.controller;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.plateau.controller.config.AdapterConfig;
import dev.plateau.controller.config.Config;
import dev.plateau.controller.config.StoreConfig;
import java.time.Clock;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Deciding is a pure function: the store, gRPC and the web import it, and it imports none of them. */
class ArchitectureTest {
    private static final String[] DECIDING = Stream.of("decision", "estimate", "guard", "verify", "week", "domain")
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
                                "org.jspecify.."))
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
}
