package cordon.desktop.editor;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.plugin.PluginFolder;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest {
    @TempDir
    Path folder;

    private PluginRegistry registry;
    private Optional<Scenario> town;

    @BeforeEach
    void read() {
        registry = PluginRegistry.load(folder, List.of(), PluginFolder.in(folder));
        town = Optional.of(ScenarioFile.parse("""
                model: {compartments: [S, I], flows: [{from: S, to: I, rate: beta * force(I)}]}
                days: 9
                population: {young: 6, old: 2}
                contacts: [[1, 1], [1, 1]]
                parameters: {beta: 1}
                inputs: {share: 1}
                """, folder.resolve("town.yaml"), registry, List.of(), List.of())
                .baseline());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            ignoreLeadingAndTrailingWhitespace = false,
            value = {
                "days: 9~|population|series",
                "parameters:~  |beta|days",
                "parameters:~  beta: 1~~  # note: this~|days|beta",
                "observations:~  - series: I~    |noise|days",
                "observations:~  - series: |new_I|noise",
                "observations:~  - {series: I, noise: |poisson|new_I",
                "observations:~  - {series: I, delay: {mean: 3, |sd|noise",
                "observations: [{where: {a: [b, c]}, |file|days",
                "method: |gillespie|days",
                "variants:~  late: {|inputs.share|days",
                "model:~  flows:~    - {from: |S|beta",
                "initial:~  I: {|old|I"
            })
    void theYamlOffersWhatCanStandAtTheCaret(String before, String offered, String not) {
        assertThat(YamlWords.after(before.replace('~', '\n'), town, registry))
                .containsKey(offered)
                .doesNotContainKey(not);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            ignoreLeadingAndTrailingWhitespace = false,
            value = {
                "// a note~|lockdown|reduce",
                "lockdown |reduce|dosesPerDay",
                "lockdown from: 3,~    |reduce|from",
                "vaccinate priority: ['young', '|old|efficacy",
                "lockdown reduce: inputs.|share|reduce",
                "lockdown when: { |new_I|reduce",
                "scale '|beta|by",
                "lockdown reduce: 1~|vaccinate|days"
            })
    void aScriptOffersWhatCanStandAtTheCaretWithItsHelp(String before, String offered, String not) {
        Map<String, String> words = ScriptWords.after(before.replace('~', '\n'), town);
        assertThat(words).containsKey(offered).doesNotContainKey(not);
        assertThat(ScriptWords.after("vaccinate ", town).get("efficacy")).contains("protect");
    }
}
