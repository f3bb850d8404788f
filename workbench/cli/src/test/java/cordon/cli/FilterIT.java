package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterIT {
    @TempDir
    Path folder;

    private Outputs filter(Object... words) {
        return Outputs.of(Stream.of(
                        Stream.of("filter", "--particles", "60", "--replicates", "2", "--out", folder.resolve("out")),
                        Stream.of(words))
                .flatMap(Function.identity())
                .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        model: discrete-sir | population: 100
        model: sird-agents  | options: {side: 10}
        model: sir-automaton | options: {side: 10}
        model: network-sir  | options: {network: {generate: erdos-renyi, nodes: 60, degree: 4}}
        """)
    void everyBundledSteppedModelIsFilteredAlikeOnAnyThreads(String model, String more) throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("s.yaml"),
                model + "\n" + more
                        + "\ninitial: {I: 3}\ndays: 6\nobservations: {series: I, values: {2: 6, 4: 9}, noise: negative-binomial, overdispersion: 1}\n");
        List<String> tables = new ArrayList<>();
        for (int threads = 1; threads <= 2; threads++) {
            Outputs outputs = filter(scenario, "--threads", threads);
            assertThat(outputs.exit()).as(outputs.err()).isZero();
            tables.add(Files.readString(folder.resolve("out/filtered.csv")));
        }
        assertThat(tables.get(0))
                .startsWith("day,date,group,series,mean,q025,q50,q975")
                .contains("\n6,,all,I,")
                .isEqualTo(tables.get(1));
        assertThat(Outputs.number(folder.resolve("out/filter.json"), "log_likelihood"))
                .isBetween(-30.0, 0.0);
    }

    @Test
    void aModelThatCannotCopyItselfIsRefusedAndStillRuns() throws IOException {
        Path model = Files.writeString(folder.resolve("still.groovy"), """
        import cordon.sdk.*
        class Still implements SteppedModel {
            Description description() { Description.of('still', 'Nothing happens').susceptible('S', 'S').infected('I', 'I').build() }
            Simulation start(Setup setup, Replicate replicate) { new Days(setup) }
        }
        class Days extends DailyMap {
            Days(Setup setup) { super(setup, 2) }
            void advance(Step step) {}
        }
        """);
        Path scenario = Files.writeString(
                folder.resolve("s.yaml"),
                "model: still\ndays: 3\ninitial: {S: 9, I: 1}\nobservations: {series: I, values: {2: 1}}\n");
        Outputs refused = filter(scenario, "--plugins", model);
        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).contains("s.yaml:1", "cannot copy its simulation", "Simulation.copy");
        assertThat(Outputs.of("run", scenario, "--plugins", model, "--out", folder.resolve("run"))
                        .exit())
                .isZero();
    }
}
