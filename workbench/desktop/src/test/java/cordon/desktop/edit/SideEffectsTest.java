package cordon.desktop.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cordon.engine.plan.Experiment;
import cordon.engine.plan.ExperimentRunner;
import cordon.engine.plugin.PluginFolder;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.TablePreview;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An action changes what was asked for, and no other result. */
class SideEffectsTest {
    private static final String TOWN = """
            model: {compartments: [S, I, R], infected: I, immune: R, flows: [{from: S, to: I, rate: beta * force(I)}, {from: I, to: R, rate: gamma}]}
            days: 60
            population: {young: 500, old: 500}
            contacts: [[0.5, 0.5], [0.5, 0.5]]
            initial: {I: 10}
            parameters: {beta: 0.3, gamma: 0.1}
            """;

    @TempDir
    Path folder;

    private Draft draft(String yaml) {
        Path path = folder.resolve("town.yaml");
        PluginRegistry registry = PluginRegistry.load(folder, List.of(), PluginFolder.in(folder));
        return new Draft(
                path,
                Map.of(path, yaml),
                Optional.empty(),
                (texts, earlier) -> ScenarioFile.parse(texts, path, registry, List.of(), List.of(), null));
    }

    private static List<Double> r0s(Draft draft) {
        return draft.file().variants().stream()
                .map(variant -> TypedNumber.rounded(ParameterEdits.r0(variant).orElseThrow(), 4))
                .toList();
    }

    private Map<String, Object> table(String rows) throws IOException {
        Files.writeString(folder.resolve("cases.csv"), rows);
        return Map.of("series", "new_I", "file", "cases.csv", "column", "cases");
    }

    private DataEdits.Dates suggested(String yaml, Map<String, Object> keys) {
        Draft draft = draft(yaml);
        return new DataEdits(draft).suggest(keys, new TablePreview(draft.file(), Draft.mapping(keys, "")));
    }

    @Test
    void dataLeavesATreatmentItsEffectAndGivingR0WouldNot() throws IOException {
        Draft draft = draft(TOWN + "variants: {treated: {gamma: 0.2}}");
        new DataEdits(draft).use(-1, table("day,cases\n1,3\n2,4\n"), new DataEdits.Dates("", "60"));
        assertThat(r0s(draft)).containsExactly(3.0, 1.5);
        assertThat(FitEdits.fitted(draft.file())).containsOnlyKeys("beta", "initial.I", "inputs.share", "inputs.k");
        assertThatThrownBy(() -> new ParameterEdits(draft, "beta").asR0()).hasMessageContaining("treated");
    }

    @Test
    void keepingR0KeepsThatOfVariantsAndWhatAFitAllows() {
        Draft draft = draft(TOWN
                + "variants: {masks: {beta: 0.2}}\nfit: {parameters: {beta: {max: 2, prior: \"lognormal(0, 1)\"}}}");
        new PeopleEdits(draft).pasteContacts("", "5 5\n5 5", true);
        assertThat(r0s(draft)).containsExactly(3.0, 2.0);
        assertThat(FitEdits.fitted(draft.file()))
                .containsEntry("beta", new FitEdits.Terms("", "0.2", "lognormal(-2.3, 1)"));
        new ParameterEdits(draft, "beta").asR0();
        assertThat(FitEdits.fitted(draft.file()))
                .containsEntry("beta.R0", new FitEdits.Terms("", "20", "lognormal(2.31, 1)"));
        assertThatThrownBy(() -> new PeopleEdits(draft(TOWN + "variants: {apart: {contacts: [[1, 0], [0, 1]]}}"))
                        .pasteContacts("", "5 5\n5 5", true))
                .hasMessageContaining("cannot be kept");
    }

    @Test
    void aListByGroupIsNotHandedToOtherGroups() throws IOException {
        Files.writeString(folder.resolve("ages.csv"), "age,people\n0-4,100\n5+,900\n");
        assertThatThrownBy(() -> new PeopleEdits(draft(TOWN.replace("gamma: 0.1", "gamma: [0.1, 0.2]")))
                        .loadPopulation(Map.of("file", "ages.csv")))
                .hasMessageContaining("gamma is given for each");
    }

    @Test
    void dataMovesDayZeroOnlyIfNothingHangsOnIt() throws IOException {
        Map<String, Object> keys = table("date,cases\n2020-03-31,3\n2020-04-01,4\n");
        String dated = TOWN + "start: 2020-03-01\n";
        assertThat(suggested(dated, keys)).isEqualTo(new DataEdits.Dates("2020-03-30", "2020-04-01"));
        Files.writeString(folder.resolve("a.groovy"), "lockdown from: 13, reduce: 1");
        assertThat(suggested(dated + "scripts: a.groovy", keys))
                .isEqualTo(new DataEdits.Dates("2020-03-01", "2020-04-30"));
        assertThat(suggested(TOWN + "observations: {series: I, values: {50: 9}}", table("day,cases\n1,3\n2,4\n")))
                .isEqualTo(new DataEdits.Dates("", "60"));
    }

    @Test
    void theFileOfAllContactsIsNotAddedToItsParts() {
        List<Path> files = List.of(folder.resolve("es_all.csv"), folder.resolve("es_home.csv"));
        List<String> names = PeopleEdits.settings(files);
        PeopleEdits people = new PeopleEdits(
                draft(
                        "model: {compartments: [S, I], flows: [{from: S, to: I, rate: force(I)}]}\ndays: 9\ninitial: {S: 9, I: 1}\n"));
        assertThatThrownBy(() -> people.loadContacts(
                        Map.of(names.get(0), files.get(0), names.get(1), files.get(1)), List.of(), false))
                .hasMessageContaining("es_all.csv holds all contacts");
    }

    @Test
    void deathsAreNotTakenForInfectionsUnasked() {
        Function<Map<String, Object>, Optional<String>> doubted =
                keys -> LikelyKeys.otherThanInfections(Draft.mapping(keys, ""));
        assertThat(doubted.apply(Map.of("series", "new_infections", "where", Map.of("indicator", "deaths"))))
                .contains("deaths");
        assertThat(doubted.apply(Map.of("series", "new_infections", "column", "new_hospitalised")))
                .isPresent();
        assertThat(doubted.apply(Map.of("series", "new_D", "column", "deaths"))).isEmpty();
        assertThat(doubted.apply(
                        Map.of("series", "new_infections", "column", "cases", "where", Map.of("state", "Connecticut"))))
                .isEmpty();
    }

    @Test
    void anAliasedVariantChangesAlone() {
        Draft draft = draft(TOWN + "variants:\n  a: &v {beta: 0.2}\n  b: *v\n");
        new VariantEdits(draft).set("b", "b", Map.of("beta", "0.15"));
        assertThat(r0s(draft)).containsExactly(3.0, 2.0, 1.5);
    }

    @Test
    void aBarKnowsItsSharersAndNeverChangesAnotherPolicy() throws IOException {
        Path script = Files.writeString(
                folder.resolve("a.groovy"), "lockdown from: 5, reduce: 0.1\nlockdown from: 9, reduce: 0.1\n");
        Draft draft = draft(TOWN + "variants: {a: {scripts: a.groovy}, b: {scripts: a.groovy}}");
        Experiment experiment = Experiment.prepare(draft.file());
        PolicyBar first = PolicyBar.of(experiment, new ExperimentRunner(experiment).preview(false, () -> {}), Set.of())
                .get(0);
        assertThat(first.sharers()).containsExactly("b");
        new PolicyEdits(draft, first).remove();
        assertThatThrownBy(() -> new PolicyEdits(draft, first).remove()).hasMessageContaining("has changed");
        assertThat(draft.text(script)).isEqualTo("lockdown from: 9, reduce: 0.1\n");
    }

    @Test
    void aCompartmentIsRenamedInScriptsToo() throws IOException {
        Path script = Files.writeString(
                folder.resolve("a.groovy"),
                "vaccinate to: 'R', dosesPerDay: 1, when: { new_R > R }, name: 'R and D' // R");
        Draft draft = draft(TOWN + "scripts: a.groovy");
        new ModelEdits(draft).setCompartment("R", "V", ModelEdits.Role.IMMUNE);
        assertThat(draft.text(script))
                .isEqualTo("vaccinate to: 'V', dosesPerDay: 1, when: { new_V > V }, name: 'R and D' // R");
    }
}
