package cordon.cli;

import cordon.analysis.AnalysisSections;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.intervention.script.ScenarioScripts;
import cordon.engine.intervention.script.ScriptStart;
import cordon.engine.io.Download;
import cordon.engine.io.FileLocator;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import cordon.engine.scenario.write.ScenarioTemplate;
import cordon.sdk.Range;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a scenario is read. */
final class ScenarioOptions {
    @Option(
            names = "--set",
            paramLabel = "ADDRESS=VALUE",
            description = "Change a value, such as days=100 or inputs.strength=0.7. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the random numbers.")
    private @Nullable String seed;

    @Option(names = "--replicates", paramLabel = "N", description = "How many times to run each variant.")
    private @Nullable String replicates;

    @Option(
            names = "--as-of",
            paramLabel = "DATE",
            description = "Use only the data that were known on this date or day.")
    private @Nullable String asOf;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "One more place to look for data files. May be repeated.")
    private List<Path> dataFolders = new ArrayList<>();

    @Option(names = "--download", description = "Fetch data files that are missing and have a url.")
    private boolean download;

    @Option(names = "--no-scripts", description = "Refuse a scenario that has scripts.")
    private boolean noScripts;

    @Option(
            names = "--script-timeout",
            paramLabel = "SECONDS",
            description = "Stop a script that runs longer. Default: 10.")
    private double scriptTimeout = (double) ScenarioScripts.DEFAULT_TIMEOUT.toSeconds();

    private List<ValueChange> implied = List.of();

    /** Adds a change that the command itself makes, after the user's. */
    void imply(ValueChange change) {
        implied = List.of(change);
    }

    /** Reads and checks a scenario, after fetching its data if that was asked for. */
    ScenarioFile read(Path scenario, PluginRegistry registry, Terminal terminal) {
        return read(scenario, registry, FileLocator.AS_NAMED, terminal);
    }

    ScenarioFile read(Path scenario, CommandContext context) {
        ScriptStart.warmUpFor(scenario);
        return read(scenario, context.registry(), context.inputs(), context.terminal());
    }

    /** Readies flags that were recorded in a shard: whatever they say, a merge fetches nothing. */
    void replay(boolean refuseScripts) {
        download = false;
        noScripts |= refuseScripts;
    }

    private ScenarioFile read(Path scenario, PluginRegistry registry, FileLocator storage, Terminal terminal) {
        scriptTimeout();
        // Frozen inputs are found by their old names, in folders that need not exist here.
        ScenarioFile file = ScenarioFile.read(
                scenario,
                registry,
                changes(),
                storage.equals(FileLocator.AS_NAMED) ? dataFolders() : dataFolders,
                storage);
        AnalysisSections.check(file);
        for (Scenario variant : file.variants()) {
            if (noScripts && !variant.scripts().isEmpty()) {
                throw new InputException(
                        variant.source().at("scripts"),
                        "this scenario has scripts, and --no-scripts refuses it",
                        "Read them and leave the flag out, or run without them: --set scripts=[]");
            }
        }
        if (!download || file.downloads().isEmpty()) {
            return file;
        }
        for (Download missing : file.downloads()) {
            terminal.error("Downloading " + missing.url() + " to " + Wording.path(missing.target()));
            missing.fetch();
        }
        return ScenarioFile.read(scenario, registry, changes(), dataFolders());
    }

    /** Returns the scenario that a new user of a model begins with. */
    ScenarioFile example(String model, PluginRegistry registry) {
        String text = ScenarioTemplate.of(
                registry.model(model, Location.of("--model " + model)).description());
        return ScenarioFile.parse(text, Path.of(model), registry, changes(), dataFolders());
    }

    /** Returns whether {@link #read} does more than the window's own reading would. */
    boolean actsOnReading() {
        return download || noScripts;
    }

    List<ValueChange> changes() {
        List<ValueChange> changes = new ArrayList<>(Problems.each(assignments, ValueChange::parse));
        if (seed != null) {
            changes.add(ValueChange.parse("seed=" + seed, Location.of("--seed " + seed)));
        }
        if (replicates != null) {
            changes.add(ValueChange.parse("replicates=" + replicates, Location.of("--replicates " + replicates)));
        }
        if (asOf != null) {

            Location at = Location.of("--as-of " + asOf);
            changes.add(new ValueChange(Address.parse("as_of", at), new Scalar(asOf, false, at)));
        }
        changes.addAll(implied);
        return changes;
    }

    List<Path> dataFolders() {
        for (Path folder : dataFolders) {
            if (!Files.isDirectory(folder)) {
                throw new InputException(
                        Location.of("--data " + folder),
                        "there is no such folder",
                        "Name the folder that holds the data files.");
            }
        }
        return dataFolders;
    }

    Duration scriptTimeout() {
        return Duration.ofMillis(Math.round(1000
                * Scalar.inRange(
                        scriptTimeout, "the seconds", new Range(0.001, 1e6), Location.of("--script-timeout"))));
    }
}
