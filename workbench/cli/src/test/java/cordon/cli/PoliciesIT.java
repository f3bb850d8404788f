package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cordon.engine.common.problem.Wording;
import cordon.engine.plugin.PluginRegistry;
import cordon.sdk.CompartmentalModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PoliciesIT {
    private static final String SCRIPT = """
            def first = 'S'
            lockdown name: 'Stop', from: 4, until: 6, reduce: 1
            lockdown name: 'Brake', reduce: 0.5, when: { day == 7 }, minDays: 2
            scale inputs.any ? rate() : 'none', by: 0.5, from: 10
            vaccinate from: 1, days: 3, dosesPerDay: 20, efficacy: 0.5
            at(2) { move 7, first, 'R' }
            daily { record 'left', S }
            def rate() { try { this.set 'gamma', to: 0.1, from: 9; 'gamma' } catch (e) { 'gamma_I' } }
            """;

    @TempDir
    Path folder;

    static Stream<Arguments> models() {
        return PluginRegistry.bundled().models().stream()
                .flatMap(installed -> (installed.model() instanceof CompartmentalModel
                                ? Stream.of("method=ode", "method=gillespie", "method=binomial")
                                : Stream.of("seed=1"))
                        .map(change -> Arguments.of(installed.description().id(), change)));
    }

    private List<Map<String, String>> table(String name) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("out").resolve(name));
        List<String> header = List.of(lines.get(0).split(","));
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells ->
                        IntStream.range(0, cells.length).boxed().collect(Collectors.toMap(header::get, c -> cells[c])))
                .toList();
    }

    private static double[] column(List<Map<String, String>> rows, String name) {
        return rows.stream()
                .mapToDouble(row -> Double.parseDouble(row.get(name)))
                .toArray();
    }

    private Outputs command(String command, String scenario, String script, String... flags) throws IOException {
        Files.writeString(folder.resolve("policy.groovy"), script);
        Path file = Files.writeString(folder.resolve("s.yaml"), scenario);
        return Outputs.of(Stream.concat(Stream.of(command, file, "--out", folder.resolve("out")), Stream.of(flags))
                .toArray());
    }

    @ParameterizedTest
    @MethodSource("models")
    void oneScriptMeansTheSameOnEveryModel(String model, String change) throws IOException {
        Path script = Files.writeString(folder.resolve("policy.groovy"), SCRIPT);
        Outputs outputs = Outputs.of(
                "run",
                "--model",
                model,
                "--out",
                folder.resolve("out"),
                "--set",
                change,
                "--set",
                "days=12",
                "--replicates",
                "1",
                "--set",
                "inputs={any: 1}",
                "--set",
                "scripts=['" + script + "']");
        assertThat(outputs.exit()).as(outputs.err()).isZero();
        List<Map<String, String>> days = table("trajectory.csv");
        assertThat(column(days, "new_doses")).startsWith(0, 20, 20, 20, 0);
        assertThat(Arrays.copyOfRange(column(days, "new_infections"), 5, 7)).containsOnly(0);
        assertThat(column(days, "new_R")[2]).isGreaterThanOrEqualTo(7);
        assertThat(Arrays.copyOfRange(column(days, "left"), 4, 13))
                .containsExactly(Arrays.copyOfRange(column(days, "S"), 4, 13));
        assertThat(table("interventions.csv"))
                .extracting(row -> row.get("name") + " " + row.get("from") + " " + row.get("until"))
                .contains("Vaccination 1 4", "Stop 4 6", "Brake 7 9");
    }

    @Test
    void theComparisonIsOfPairedReplicates() throws IOException {
        Outputs outputs = command("run", """
                model: sird
                days: 60
                replicates: 30
                initial: {S: 990, I: 10}
                variants:
                  shots: {scripts: [policy.groovy], replicates: 20}
                """, "vaccinate dosesPerDay: 10");
        double[] deaths = column(table("metrics.csv"), "total_D");
        double[] differences = IntStream.range(0, 20)
                .mapToDouble(r -> deaths[30 + r] - deaths[r])
                .toArray();
        Map<String, String> row = table("comparison.csv").stream()
                .filter(each -> each.get("metric").equals("total_D"))
                .findFirst()
                .orElseThrow();
        double mean = Arrays.stream(differences).average().orElseThrow();
        assertThat(Double.parseDouble(row.get("mean"))).isCloseTo(mean, within(1e-9));
        assertThat(Double.parseDouble(row.get("sd")))
                .isCloseTo(
                        Math.sqrt(Arrays.stream(differences)
                                        .map(d -> (d - mean) * (d - mean))
                                        .sum()
                                / 19),
                        within(1e-9));
        assertThat(outputs.out()).containsPattern("Deaths +" + Wording.figure(-mean) + " +\\S+ to ");
        assertThat(column(table("metrics.csv"), "total_doses")[0]).isZero();
    }

    @Test
    void onANetworkWeakerTransmissionNeverInfectsMore() throws IOException {
        command("run", """
                model: network-sir
                days: 400
                replicates: 100
                options: {network: {generate: erdos-renyi, nodes: 300, degree: 5}}
                initial: {I: 3}
                variants:
                  weaker: {scripts: [policy.groovy]}
                """, "lockdown reduce: 0.1");
        double[] infections = column(table("metrics.csv"), "total_infections");
        assertThat(IntStream.range(0, 100).mapToDouble(r -> infections[100 + r] - infections[r]))
                .allMatch(difference -> difference <= 0)
                .anyMatch(difference -> difference < 0);
    }

    @Test
    void aSweepNeverUndoesAPartOfAVariant() throws IOException {
        String scenario = """
            model: sir
            days: 50
            population: {young: 600, old: 200}
            contacts: [[9, 1], [3, 4]]
            initial: {I: 10}
            parameters: {beta: {schedule: {start: 0.05, 40: 0.02}}}
            variants: {always: {beta.old: 0.005}, later: {beta.20.old: 0.005}}
            sweep: {beta.start: [0.03, 0.05]}
            """;
        assertThat(command("sweep", scenario, "").err()).contains("\"always\" sets beta.start, or a part of it");
        assertThat(table("sweep.csv")).extracting(row -> row.get("variant")).containsOnly("baseline", "later");
    }

    @Test
    void aSweepGivesWhatEachRunWouldOnAnyNumberOfThreads() throws IOException {
        String scenario = """
                model: sir
                days: 50
                replicates: 3
                population: 2000
                initial: {I: 10}
                inputs: {day: 0}
                scripts: [policy.groovy]
                variants: {slow: {gamma: 0.05}, own: {inputs.day: 3}}
                sweep:
                  inputs.day: {from: 0, to: 20, steps: 4}
                  method: [binomial, gillespie]
                """;
        String script = "lockdown from: inputs.day, reduce: 0.7";
        Outputs outputs = command("sweep", scenario, script, "--threads", "1");
        assertThat(outputs.err()).contains("rounded", "leaves that variant out");
        List<Map<String, String>> rows = table("sweep.csv");
        assertThat(rows)
                .hasSize(4 * 2 * 2 * 3)
                .extracting(row -> row.get("inputs.day"))
                .containsOnly("0", "7", "13", "20");
        assertThat(folder.resolve("out/chart.png")).isNotEmptyFile();
        command("sweep", scenario, script, "--threads", "3");
        assertThat(table("sweep.csv")).isEqualTo(rows);
        command("run", scenario, script, "--set", "inputs.day=13", "--set", "method=gillespie");
        assertThat(column(rows.subList(30, 36), "peak_I"))
                .containsExactly(column(table("metrics.csv").subList(0, 6), "peak_I"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                                        | nothing to sweep
            {bta: [1]}                                | Did you mean "beta"
            {beta: [0.1, -1]}                         | 0 or more
            {beta: []}                                | no values
            {beta: {from: 0, to: 1, step: 0.1}}       | Did you mean "steps"
            {beta: [1], parameters.beta: [2]}         | same value
            {method: [ode, euler]}                    | at method = euler
            {beta: {from: 0, to: 1, steps: 1e6}, gamma: {from: 0, to: 1, steps: 1e6}} | more than
            """)
    void aBadSweepIsRefusedAtItsLine(String sweep, String says) throws IOException {
        Outputs outputs = command("sweep", "model: sir\ndays: 5\npopulation: 100\nsweep: " + sweep, "");
        assertThat(outputs.exit()).isEqualTo(2);
        assertThat(outputs.err()).contains("s.yaml:4", says);
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
