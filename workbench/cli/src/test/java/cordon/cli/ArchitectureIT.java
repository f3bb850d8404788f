package cordon.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import cordon.engine.catalog.PluginRegistry;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ArchitectureIT {
    private static JavaClasses cordon;

    @BeforeAll
    static void importTheShippedJars() throws IOException {
        try (Stream<Path> files = Files.walk(Outputs.INSTALLATION)) {
            cordon = new ClassFileImporter()
                    .importLocations(
                            files.filter(file -> file.toString().matches(".*(lib.cordon-\\w+|plugins.[\\w-]+)\\.jar"))
                                    .map(jar -> Location.of(URI.create("jar:" + jar.toUri() + "!/")))
                                    .toList());
        }
    }

    @Test
    void theSdkDependsOnPf4jAndJSpecifyAlone() {
        classes()
                .that()
                .resideInAPackage("cordon.sdk..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("cordon.sdk..", "java..", "org.pf4j", "org.jspecify..")
                .check(cordon);
    }

    @Test
    void aPluginSeesOnlyTheSdk() {
        noClasses()
                .that()
                .resideInAPackage("cordon.plugins..")
                .should()
                .dependOnClassesThat(
                        resideInAPackage("cordon..").and(not(resideInAnyPackage("cordon.sdk..", "cordon.plugins.."))))
                .check(cordon);
        slices().matching("cordon.plugins.(*)..")
                .should()
                .notDependOnEachOther()
                .check(cordon);
    }

    @Test
    void thePublicApiShowsNothingOfTheEngine() {
        assertThat(cordon.that(resideInAPackage("cordon.api")).stream()
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member ->
                                member.getModifiers().contains(com.tngtech.archunit.core.domain.JavaModifier.PUBLIC))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                        .map(type -> type.getPackageName()))
                .contains("cordon.sdk")
                .allMatch(name -> name.matches("java\\..*|cordon\\.(api|sdk)"));
    }

    @Test
    void aPluginOpensNoPath() {
        noClasses()
                .that()
                .resideInAPackage("cordon.plugins..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.io..", "java.net..")
                .check(cordon);
    }

    @Test
    void theWorkbenchImportsNoPlugin() {
        noClasses()
                .that()
                .resideOutsideOfPackage("cordon.plugins..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("cordon.plugins..")
                .check(cordon);
    }

    @Test
    void theWorkbenchNamesNoModel() throws IOException {
        String ids = PluginRegistry.bundled().models().stream()
                .map(model -> model.description().id())
                .collect(Collectors.joining("|"));
        Pattern named = Pattern.compile("(?<![\\w-])(" + ids + ")(?![\\w-])");
        try (Stream<Path> files = Files.walk(Outputs.ROOT.resolve("workbench"))) {
            List<Path> sources = files.filter(file -> file.toString().matches(".*src.main.*\\.java"))
                    .toList();
            assertThat(sources)
                    .isNotEmpty()
                    .allSatisfy(source -> assertThat(
                                    named.matcher(Files.readString(source)).find())
                            .as(source.toString())
                            .isFalse());
        }
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("cordon.(**)").should().beFreeOfCycles().check(cordon);
    }

    @Test
    void swingIsOnlyInTheDesktop() {
        noClasses()
                .that()
                .resideOutsideOfPackage("cordon.desktop..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javax.swing..", "com.formdev..")
                .check(cordon);
    }

    @Test
    void groovyIsOnlyInScript() {
        noClasses()
                .that()
                .resideOutsideOfPackage("cordon.engine.script..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("groovy..", "org.codehaus.groovy..", "org.apache.groovy..")
                .check(cordon);
    }
}
