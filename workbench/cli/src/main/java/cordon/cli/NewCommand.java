package cordon.cli;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.plan.Experiment;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.write.NewScenario;
import cordon.engine.scenario.write.ScenarioTemplate;
import cordon.sdk.Description;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon new}. */
@Command(
        name = "new",
        description = "Write a commented scenario.yaml for a model, into --out or the current folder.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class NewCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL", description = "A model's id.")
    private String id = "";

    @Option(names = "--random", description = "Draw plausible parameters, in place of the defaults.")
    private boolean random;

    @Option(names = "--seed", paramLabel = "N", description = "The seed for --random. Default: a new one each time.")
    private @Nullable Long seed;

    @Override
    int execute(Terminal terminal) {
        if (seed != null && !random) {
            throw new InputException(
                    Location.of("--seed"),
                    "here the seed is only for --random",
                    "Add that flag, or set \"seed\" in the new scenario.");
        }
        PluginRegistry registry = registry();
        terminal.warn(registry.warnings());
        Description model = registry.model(id, Location.of("cordon new")).description();
        save(
                new NewScenario(
                        random
                                ? ScenarioTemplate.random(
                                        model,
                                        registry,
                                        seed != null ? seed : new Random().nextInt(1_000_000),
                                        file -> Experiment.prepare(file)
                                                .baseline()
                                                .r0())
                                : ScenarioTemplate.of(model)),
                terminal);
        return 0;
    }
}
