package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.write.ScenarioTemplate;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the schema to Cordon's own checks, with a validator that is not Cordon's. */
class SchemaIT {
    private static final String VALID = "model: sir\ndays: 9\npopulation: 1_000\n";
    private static Schema schema;

    @BeforeAll
    static void write(@TempDir Path folder) throws IOException {
        assertThat(Outputs.of("schema", "--out", folder).exit()).isZero();
        schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                .getSchema(Files.readString(folder.resolve("scenario.schema.json")));
    }

    static Stream<Path> examples() {
        return Stream.of(Outputs.ROOT.resolve("scenarios").toFile().listFiles((folder, name) -> name.endsWith(".yaml")))
                .map(File::toPath);
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleIsValid(Path example) throws IOException {
        assertThat(schema.validate(Files.readString(example), InputFormat.YAML)).isEmpty();
    }

    @Test
    void everyNewScenarioIsValid() {
        assertThat(PluginRegistry.bundled().models())
                .isNotEmpty()
                .allSatisfy(
                        model -> assertThat(schema.validate(ScenarioTemplate.of(model.description()), InputFormat.YAML))
                                .isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            parameters: {beta: {schedule: {start: 1, 5: 0.2}}}         | true
            solver: {name: rk4, step: 0.5}                             | true
            observations: {series: I, values: {1: 3, 2: NA}, use: no}  | true
            sweep: {beta: {from: 0.1, to: 1, steps: 3}}                | true
            replicate: 3                                               | false
            replicates: 0                                              | false
            method: euler                                              | false
            solver: {rtol: 5}                                          | false
            parameters: {gama: 1}                                      | false
            parameters: {beta: -1}                                     | false
            initial: {E: 1}                                            | false
            options: {side: 3}                                         | false
            observations: [{series: I, values: {1: 3}, noise: cauchy}] | false
            fit: {parameters: {beta: [0, 1]}, chains: 0}               | false
            """)
    void theSchemaAndCheckAgree(String line, boolean valid, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("s.yaml"), VALID + line);
        assertThat(Outputs.of("check", file).exit()).isEqualTo(valid ? 0 : 2);
        assertThat(schema.validate(VALID + line, InputFormat.YAML).isEmpty()).isEqualTo(valid);
    }
}
