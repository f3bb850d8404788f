package cordon.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import cordon.analysis.inference.Fit;
import cordon.analysis.policy.PolicySearch;
import cordon.analysis.sensitivity.SensitivityRun;
import cordon.analysis.sweep.SweepRun;
import cordon.engine.plugin.PluginRegistry;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ArchitectureIT {
    /** From the bottom up. The architecture page lists the same. */
    private static final List<String> LAYERS = List.of(
            "engine.common",
            "engine.io",
            "engine.model",
            "engine.plugin",
            "engine.observation",
            "engine.scenario",
            "engine.results",
            "engine.intervention",
            "engine.simulation",
            "engine.plan",
            "engine.contract",
            "analysis",
            "charts",
            "app",
            "api",
            "desktop",
            "cli");

    private static final DescribedPredicate<JavaClass> RUNS_AN_ANALYSIS =
            JavaClass.Predicates.belongToAnyOf(Fit.class, SweepRun.class, SensitivityRun.class, PolicySearch.class);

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
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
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
                .dependOnClassesThat(
                        JavaClass.Predicates.resideInAnyPackage("java.nio.file..", "java.io..", "java.net..")
                                .and(DescribedPredicate.not(JavaClass.Predicates.equivalentTo(StringReader.class))))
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
    void eachLayerUsesOnlyThoseBelowIt() {
        assertThat(workbench().map(ArchitectureIT::layer)).doesNotContain(-1);
        assertThat(workbench()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> layer(use.getTargetClass()) > layer(use.getOriginClass()))
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @Test
    void chartsRunNothing() {
        noClasses()
                .that()
                .resideInAPackage("cordon.charts..")
                .should()
                .dependOnClassesThat(resideInAnyPackage("cordon.engine.plan..", "cordon.engine.simulation..")
                        .or(RUNS_AN_ANALYSIS))
                .check(cordon);
    }

    @Test
    void theCommandLineTheWindowAndTheApiLeaveTheWorkToTheTasks() {
        noClasses()
                .that()
                .resideInAnyPackage("cordon.cli..", "cordon.desktop..", "cordon.api")
                .should()
                .dependOnClassesThat(
                        RUNS_AN_ANALYSIS.or(simpleName("ResultFolder")).or(resideInAPackage("cordon.charts.report")))
                .check(cordon);
    }

    @Test
    void noPackageHasMoreThanADozenDirectlyInsideIt() {
        assertThat(cordon.getPackage("cordon").getSubpackagesInTree())
                .isNotEmpty()
                .allSatisfy(inner ->
                        assertThat(inner.getSubpackages()).as(inner.getName()).hasSizeLessThanOrEqualTo(12));
    }

    @Test
    void aTypeIsPublicOnlyIfAnotherPackageNeedsIt() throws IOException {
        JavaClasses testKit = new ClassFileImporter()
                .importJar(new JarFile(
                        Outputs.INSTALLATION.resolve("sdk/cordon-testkit.jar").toFile()));
        Set<String> needed = Stream.concat(cordon.stream(), testKit.stream())
                .flatMap(user ->
                        typesUsedBy(user).filter(used -> !used.getPackageName().equals(user.getPackageName())))
                .map(used -> used.getName().replaceFirst("\\$.*", ""))
                .collect(Collectors.toSet());

        assertThat(workbench()
                        .filter(type ->
                                type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(type -> !type.getPackageName().equals("cordon.api") && !needed.contains(type.getName()))
                        .map(JavaClass::getSimpleName))
                // Java starts Main, and copies the constants of Limits to their users. Compiled scripts call the rest.
                .containsExactlyInAnyOrder(
                        "Main",
                        "Limits",
                        "PolicyScript",
                        "GroupView",
                        "RegionView",
                        "TableRow",
                        "InputsView",
                        "CalendarField",
                        "ScriptCalls",
                        "ScriptLookups",
                        "ScriptArithmetic",
                        "ScriptComparisons");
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
    void groovyIsOnlyWhereScriptsAndModelsAreCompiled() {
        noClasses()
                .that()
                .resideOutsideOfPackages("cordon.engine.intervention.script..", "cordon.engine.plugin.groovy..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("groovy..", "org.codehaus.groovy..", "org.apache.groovy..")
                .check(cordon);
    }

    private static Stream<JavaClass> workbench() {
        return cordon.stream()
                .filter(type -> !type.getPackageName().matches("cordon\\.(sdk|plugins).*")
                        && !type.getSimpleName().equals("package-info"));
    }

    private static int layer(JavaClass type) {
        return IntStream.range(0, LAYERS.size())
                .filter(layer -> (type.getPackageName() + ".").startsWith("cordon." + LAYERS.get(layer) + "."))
                .findFirst()
                .orElse(-1);
    }

    /** Returns the types that a class names, and those in the signatures of what it calls. */
    private static Stream<JavaClass> typesUsedBy(JavaClass user) {
        return Stream.concat(
                user.getDirectDependenciesFromSelf().stream().map(Dependency::getTargetClass),
                user.getAccessesFromSelf().stream()
                        .flatMap(access -> access.getTarget().resolveMember().stream())
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream()));
    }
}
