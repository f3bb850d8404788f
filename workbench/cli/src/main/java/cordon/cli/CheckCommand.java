package cordon.cli;

import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.observation.Observation;
import cordon.engine.observation.Period;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code cordon check}. */
@Command(
        name = "check",
        description = "Check a scenario and its data, without running it or its scripts.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "SCENARIO", description = "The scenario's YAML file.")
    private Path path = Path.of("");

    @Mixin
    private final ScenarioOptions options = new ScenarioOptions();

    @Override
    int execute(Terminal terminal) {
        ScenarioFile file = options.read(path, registry(), terminal);
        writesNoFiles(terminal);
        terminal.warn(file.warnings());
        Scenario scenario = file.baseline();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Run", scenario.caption()));
        rows.add(List.of(
                "People",
                Wording.figure(scenario.initial().size(Groups.ALL))
                        + (scenario.groups().names().isEmpty()
                                ? ""
                                : " in " + Wording.count(scenario.groups().count(), "group"))));
        Optional.ofNullable(scenario.contacts().mixing().commuting())
                .ifPresent(commuting -> rows.add(List.of(
                        "Regions",
                        Wording.figure(commuting.regions()) + ", with commuters in "
                                + Wording.count(commuting.pairs(), "pair"))));
        file.variants().stream().skip(1).forEach(variant -> rows.add(List.of("Variant", variant.variant())));
        file.scripts()
                .forEach(script -> rows.add(List.of("Script", script.name() + " (not compiled, so not checked)")));
        scenario.observations().forEach(observed -> rows.add(List.of("Observed", describe(observed, scenario))));
        file.readings().forEach((name, hows) -> rows.add(List.of("Read", name + ": " + String.join("; ", hows))));
        terminal.say(file.source().name() + " is valid"
                + (file.warnings().isEmpty()
                        ? "."
                        : ", with " + Wording.count(file.warnings().size(), "warning") + "."));
        terminal.table("l", rows);
        return 0;
    }

    private static String describe(Observation observed, Scenario scenario) {
        return observed.series().name() + " in "
                + (observed.part() == Groups.ALL ? "all" : scenario.strata().title(observed.part())) + ": "
                + (observed.series().kind() == Series.Kind.NEW
                                || !observed.data().period().equals(Period.DAY)
                        ? observed.data().period().describe(observed.data().size()) + ","
                        : Wording.count(observed.data().size(), "value"))
                + " from "
                + scenario.calendar().describe(observed.data().day(0)) + " to "
                + scenario.calendar()
                        .describe(observed.data().day(observed.data().size() - 1)) + ", summing to "
                + Wording.figure(IntStream.range(0, observed.data().size())
                        .mapToDouble(observed.data()::value)
                        .sum());
    }
}
