package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cordon.engine.common.problem.InputException;
import cordon.engine.model.Groups;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.write.ScenarioImport;
import cordon.sdk.Compartment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SbmlIT {
    private static final String TIME = "<csymbol definitionURL='http://www.sbml.org/sbml/symbols/time'>t</csymbol>";

    @TempDir
    Path folder;

    /** Returns MathML for a formula in prefix form, such as (times k A). */
    private static String math(String formula) {
        return "<math>"
                + Pattern.compile("\\((\\w+)|\\)|[\\w.-]+")
                        .matcher(formula)
                        .replaceAll(word -> word.group(1) != null
                                ? "<apply>"
                                        + (word.group(1).matches("f\\d*")
                                                ? "<ci>" + word.group(1) + "</ci>"
                                                : "<" + word.group(1) + "/>")
                                : word.group().equals(")")
                                        ? "</apply>"
                                        : word.group().equals("t")
                                                ? TIME
                                                : word.group().matches("[\\d.-]+")
                                                        ? "<cn>" + word.group() + "</cn>"
                                                        : "<ci>" + word.group() + "</ci>")
                + "</math>";
    }

    private static String reaction(String attributes, String rate) {
        return "<listOfReactions><reaction id='r' " + attributes
                + "><listOfReactants><speciesReference species='A'/></listOfReactants><listOfProducts><speciesReference species='B'/></listOfProducts><kineticLaw>"
                + math(rate) + "</kineticLaw></reaction></listOfReactions>";
    }

    private static String rules(String... rules) {
        return "<listOfRules>" + String.join("", rules) + "</listOfRules>";
    }

    private static String rule(String kind, String variable, String formula) {
        return "<" + kind + "Rule variable='" + variable + "'>" + math(formula) + "</" + kind + "Rule>";
    }

    private static String event(String trigger, String more, String... assignments) {
        return "<listOfEvents><event id='e'><trigger>" + math(trigger) + "</trigger>" + more
                + "<listOfEventAssignments>"
                + Stream.of(assignments)
                        .map(text -> "<eventAssignment variable='" + text.substring(0, 1) + "'>"
                                + math(text.substring(2)) + "</eventAssignment>")
                        .collect(Collectors.joining())
                + "</listOfEventAssignments></event></listOfEvents>";
    }

    /** The species A and B have the amounts 100 and 0 in a volume of 2. */
    private static String model(String body) {
        return "<sbml level='3' version='1'>\n<model id='m'><listOfCompartments><compartment id='v' size='2'/></listOfCompartments>"
                + "<listOfSpecies><species id='A' compartment='v' initialConcentration='50'/><species id='B' compartment='v' initialAmount='0'/></listOfSpecies>"
                + "<listOfParameters><parameter id='k' value='0.1'/><parameter id='n' value='3'/></listOfParameters>\n"
                + body + "</model></sbml>";
    }

    private String imported(String text) throws IOException {
        return ScenarioImport.of(Files.writeString(folder.resolve("m.xml"), text), PluginRegistry.bundled())
                .text();
    }

    private Plan plan(String yaml) throws IOException {
        return Experiment.prepare(
                        ScenarioFile.read(Files.writeString(folder.resolve("s.yaml"), yaml), PluginRegistry.bundled()))
                .baseline();
    }

    static Stream<Arguments> solved() {
        String decay = reaction("", "(times k A v)");
        return Stream.of(
                Arguments.of(decay, 100 * Math.exp(-1)),
                Arguments.of(reaction("", "(times k A)"), 100 * Math.exp(-0.5)),
                Arguments.of(reaction("reversible='false'", "(times v k (minus A B))"), 50 + 50 * Math.exp(-2)),
                Arguments.of(reaction("", "(times k A v (sin t))"), 100 * Math.exp(-0.1 * (1 - Math.cos(10)))),
                Arguments.of(
                        rules(rule("rate", "A", "(minus (times (plus k 0.2) A))"), rule("rate", "B", "(times k A)")),
                        100 * Math.exp(-3)),
                Arguments.of(
                        rules(rule("rate", "A", "(minus (times n A k))"), rule("rate", "B", "(times k A)")),
                        100 * Math.exp(-3)),
                Arguments.of(rules(rule("rate", "k", "0.01")) + decay, 100 * Math.exp(-1.5)),
                Arguments.of(rules(rule("assignment", "v", "(plus 2 t)")) + reaction("", "A"), 100 / 6.0),
                Arguments.of(rules(rule("assignment", "n", "(arcsin A)")) + decay, 100 * Math.exp(-1)),
                Arguments.of(
                        reaction("", "(times k A v (tanh 1) (log 100) (root 4) (ceiling 0.2) (rem 7 n))"),
                        100 * Math.exp(-4 * Math.tanh(1))),
                Arguments.of(decay + event("(gt t 2.5)", "", "k=(times k t)"), 100 * Math.exp(-0.25 - 7.5 * 0.25)),
                Arguments.of(decay + event("(and (lt n t) (lt t 5))", "", "k=0"), 100 * Math.exp(-0.3)),
                Arguments.of(decay + event("(eq (times 0.1 t) 0.3)", "", "k=0"), 100 * Math.exp(-0.3)),
                Arguments.of(decay + event("(geq t 0)", "", "k=0"), 100 * Math.exp(-1)),
                Arguments.of(
                        decay + event("(and (geq t n) (lt t 8))", "", "k=(times 2 k)", "n=(plus n 3)"),
                        100 * Math.exp(-0.3 - 0.6 - 1.6)),
                Arguments.of(decay + event("(gt A 1)", "", "n=B"), 100 * Math.exp(-1)));
    }

    @ParameterizedTest
    @MethodSource("solved")
    void theScenarioSolvesTheFilesEquations(String body, double onDay10) throws IOException {
        Plan plan = plan(imported(model(body)));
        assertThat(plan.run(1).trajectory().value(plan.columns().named("A"), Groups.ALL, 10))
                .isCloseTo(onDay10, withinPercentage(1e-4));
    }

    @Test
    void anEpidemicInRateRulesReadsAsFlowsWithItsRoles() throws IOException {
        String yaml = imported(model(rules(
                rule("rate", "A", "(minus (times k A B))"), rule("rate", "B", "(minus (times B k A) (times n B))"))));
        assertThat(yaml)
                .contains(
                        "susceptible: [A]",
                        "infected: [B]",
                        "{from: A, to: B, rate: 0.5 * B * k, transmission: true}",
                        "{from: B, rate: n}",
                        "proposed");
        assertThat(plan(yaml).r0().orElseThrow()).isCloseTo(0.1 * 50 / 3, within(1e-12));
    }

    @Test
    void aLossThatIsOneRateIsSharedBetweenAGainAndTheRest() throws IOException {
        assertThat(imported(model(rules(rule("rate", "A", "(minus (times n A))"), rule("rate", "B", "(times k A)")))))
                .contains("{from: A, to: B, rate: k}", "{from: A, rate: n - k}");
    }

    @Test
    void reservedNamesChangeAndATitleStaysText() throws IOException {
        Plan plan = plan(imported(model(reaction("", "(times k A)"))
                .replaceAll("\\bA\\b", "N")
                .replaceAll("\\bB\\b", "new_cases")
                .replaceAll("\\bk\\b", "null")
                .replace("id='m'", "name=\"it's&#10;scripts: [x]\"")));
        assertThat(plan.scenario().description().compartments())
                .extracting(Compartment::name)
                .containsExactly("N_", "_new_cases");
        assertThat(plan.scenario().name()).isEqualTo("it's scripts: [x]");
    }

    static Stream<Arguments> refused() {
        String decay = reaction("", "(times k A)");
        String doubling = IntStream.range(1, 40)
                .mapToObj(f -> "<functionDefinition id='f" + f + "'>"
                        + math("(plus (exp (f" + (f - 1) + " x)) (sin (f" + (f - 1) + " x)))")
                                .replace("<math>", "<math><lambda><bvar><ci>x</ci></bvar>")
                                .replace("</math>", "</lambda></math>")
                        + "</functionDefinition>")
                .collect(Collectors.joining(
                        "",
                        "<listOfFunctionDefinitions><functionDefinition id='f0'><math><lambda><bvar><ci>x</ci></bvar><ci>x</ci></lambda></math></functionDefinition>",
                        "</listOfFunctionDefinitions>"));
        return Stream.of(
                Arguments.of(model(reaction("fast='true'", "A")), ":3: the reaction \"r\" is fast"),
                Arguments.of(model(reaction("", "(arcsin A)")), ":3: the reaction \"r\" uses arcsin"),
                Arguments.of(
                        model(reaction("", "(plus A 1)")
                                .replace(
                                        "<plus/>",
                                        "<csymbol definitionURL='http://www.sbml.org/sbml/symbols/delay'/>")),
                        "\"r\" uses delay"),
                Arguments.of(model(reaction("", "Z")), "\"Z\", which the model does not declare"),
                Arguments.of(
                        model(rules("<algebraicRule id='total'>" + math("(minus A B)") + "</algebraicRule>") + decay),
                        "algebraic rule \"total\""),
                Arguments.of(
                        model(rules(rule("assignment", "k", "n"), rule("assignment", "n", "k")) + decay),
                        "depends on itself"),
                Arguments.of(model(decay + event("(gt t 1)", "", "A=0")), "event \"e\" makes the species \"A\" jump"),
                Arguments.of(
                        model(decay + event("(gt B 1)", "", "k=0")), "event \"e\" is triggered by the species \"B\""),
                Arguments.of(model(decay + event("(gt t 1)", "", "k=B")), "event \"e\" sets \"k\" from"),
                Arguments.of(model(decay + event("(gt (sin t) 0.5)", "", "k=0")), "event \"e\" has a trigger"),
                Arguments.of(
                        model(decay + event("(gt t 1)", "<delay>" + math("2") + "</delay>", "k=0")),
                        "event \"e\" has a delay"),
                Arguments.of(model(decay + event("(geq t n)", "", "k=0", "n=(plus n 1)")), "repeats"),
                Arguments.of(
                        model(decay).replace("<sbml ", "<sbml xmlns:comp='c' comp:required='true' "), "package comp"),
                Arguments.of(model(decay).replace("level='3'", "level='1'"), "levels 2 and 3"),
                Arguments.of(
                        "<!DOCTYPE sbml [<!ENTITY x SYSTEM 'secret.txt'>]>\n"
                                + model(reaction("", "A").replace("<ci>A", "<ci>&x;")),
                        ":1: this file has a DOCTYPE"),
                Arguments.of(model("<a>".repeat(400) + "</a>".repeat(400)), "300 deep"),
                Arguments.of(model(doubling + reaction("", "(f39 A)")), "20,000 parts"),
                Arguments.of(model(decay).replace("</model>", ""), "not well-formed"),
                Arguments.of(model(""), "no species that"));
    }

    @ParameterizedTest
    @MethodSource("refused")
    void whatCannotBeCarriedOverIsRefusedByName(String text, String message) {
        assertThatThrownBy(() -> imported(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
