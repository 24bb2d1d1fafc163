package dev.vane.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String API = "dev.vane";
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
    void noTwoClassesShareAName() {
        assertThat(VANE.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
                .filteredOn(name -> !name.equals("package-info"))
                .doesNotHaveDuplicates();
    }

    @Test
    void theJitsOptionsNameMethodsThatExist() throws IOException, ClassNotFoundException {
        List<MatchResult> named = Pattern.compile("CompileCommand=\\w+,([\\w.]+)::(\\S+)")
                .matcher(
                        Files.readString(Path.of("../src/dist/lib/jvm.options")).replace("*agrona", "org.agrona"))
                .results()
                .toList();
        assertThat(named).isNotEmpty();
        assertThat(Files.readAllLines(Path.of("../src/dist/lib/jvm.options")))
                .filteredOn(line -> line.contains("::") && !line.contains(",java.*::*,"))
                .as("every option that names a method, each of which is checked below")
                .hasSameSizeAs(named)
                .as("the solver's methods change too often to be named")
                .noneMatch(line -> line.contains(".solver."));
        for (MatchResult name : named) {
            assertThat(Class.forName(name.group(1)).getDeclaredMethods())
                    .as(name.group())
                    .anyMatch(method -> method.getName().matches(name.group(2).replace("*", ".*")));
        }
    }

    @Test
    void nothingInternalDependsOnTheApi() {
        noClasses()
                .that()
                .resideOutsideOfPackage(API)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(API)
                .check(VANE);
    }

    @Test
    void theApiShowsNoInternalType() {
        List<JavaClass> types = VANE.stream()
                .filter(type -> type.getPackageName().equals(API) && isVisible(type))
                .toList();
        Set<JavaClass> shown = new HashSet<>();
        for (JavaClass type : types) {
            shown.addAll(type.getAllRawSuperclasses());
            shown.addAll(type.getAllRawInterfaces());
            type.getMembers().stream()
                    .filter(ArchitectureTest::isVisible)
                    .forEach(member -> shown.addAll(member.getAllInvolvedRawTypes()));
            type.getCodeUnits().stream()
                    .filter(ArchitectureTest::isVisible)
                    .forEach(unit -> shown.addAll(unit.getExceptionTypes()));
        }
        assertThat(shown)
                .isNotEmpty()
                .allMatch(type -> types.contains(type)
                        || type.isPrimitive()
                        || type.getPackageName().startsWith("java."));
    }

    private static boolean isVisible(HasModifiers part) {
        return part.getModifiers().contains(JavaModifier.PUBLIC)
                || part.getModifiers().contains(JavaModifier.PROTECTED);
    }

    @Test
    void onePackageTouchesRawMemory() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.vane.engine.memory")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        ".*org\\.agrona\\.(UnsafeApi|BufferUtil|IoUtil)|(.*net\\.openhft|sun|jdk\\.internal)\\..*")
                .check(VANE);
    }

    @Test
    void theGeneralMethodKnowsNoAccelerator() {
        noClasses()
                .that()
                .resideInAnyPackage("..kernel..", "..solver.balance")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..solver",
                        "..solver.bound",
                        "..solver.reduce",
                        "..solver.direct",
                        "..solver.table",
                        "..solver.wave")
                .check(VANE);
    }

    @Test
    void theKernelKnowsNoJobAndTheCoreNumbersNeedNoSolver() {
        noClasses()
                .that()
                .resideInAnyPackage("..engine.kernel..", "..engine.cores")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..engine.solver..", "..engine.densest..")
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
                .orShould()
                .callMethod("dev.vane.engine.graph.Csr", "slotFrom", "int", "int")
                .orShould()
                .callMethod("dev.vane.engine.graph.Csr", "loopsAt", "int")
                .check(VANE);
    }

    @Test
    void parsersGuessNothingAndGuessesParseNothing() {
        noClasses()
                .that()
                .resideInAPackage("..table.parse")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..table.guess")
                .check(VANE);
        noClasses()
                .that()
                .resideInAPackage("..table.guess")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*(table\\.parse\\..*|\\.Reading)")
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
                .resideOutsideOfPackage("dev.vane.cli.process")
                .should()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "halt", int.class)
                .check(VANE);
    }
}
