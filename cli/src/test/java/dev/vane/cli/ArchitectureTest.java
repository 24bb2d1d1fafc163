package dev.vane.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses VANE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.vane");

    @Test
    void modulesDependOneWay() {
        noClasses()
                .that()
                .resideInAPackage("dev.vane.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.vane.converter..")
                .check(VANE);
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.vane.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.vane.cli..", "picocli..")
                .check(VANE);
    }

    @Test
    void onePackageTouchesRawMemory() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.vane.engine.memory")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "org\\.agrona\\.(UnsafeApi|BufferUtil|IoUtil)|(net\\.openhft|sun|jdk\\.internal)\\..*")
                .check(VANE);
    }

    @Test
    void theVerifierSharesNothingWithASolver() {
        classes()
                .that()
                .resideInAnyPackage("dev.vane.engine.verify", "dev.vane.engine.statistics")
                .should()
                .onlyDependOnClassesThat()
                .haveNameMatching(
                        "(?!.*dev\\.vane).*|.*engine\\.(verify|statistics|error|graph|memory|parallel|run|store)\\..*")
                .check(VANE);
        noClasses()
                .that()
                .resideInAPackage("dev.vane.engine.verify")
                .should()
                .callMethod("dev.vane.engine.graph.Csr", "slotOf", "int", "int")
                .check(VANE);
    }

    @Test
    void onlyTheConsolePrints() {
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(VANE);
    }

    @Test
    void librariesNeverExit() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.vane.cli")
                .should()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "halt", int.class)
                .check(VANE);
    }
}
