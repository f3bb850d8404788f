package cordon.api;

import cordon.engine.problem.Problem;
import cordon.engine.Experiment;
import cordon.engine.Plan;
import cordon.engine.output.RunRecord;
import cordon.engine.problem.Location;
import cordon.engine.reader.ScenarioFile;
import cordon.engine.reader.ValueChange;
import cordon.engine.script.ScenarioScripts;
import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** A scenario that is ready to run. It is immutable: each change returns a copy, and no file is written. */
public final class Scenario {
    private final BiFunction<List<ValueChange>, List<Path>, ScenarioFile> reader;
    private final List<ValueChange> changes;
    private final List<Path> data;
    private final int threads;
    // Shared by the copies, so that a loop over values compiles the rates once.
    private final AtomicReference<List<Plan>> latest;

    Scenario(BiFunction<List<ValueChange>, List<Path>, ScenarioFile> reader) {
        this(
                reader,
                List.of(),
                List.of(),
                Runtime.getRuntime().availableProcessors(),
                new AtomicReference<>(List.of()));
    }

    private Scenario(
            BiFunction<List<ValueChange>, List<Path>, ScenarioFile> reader,
            List<ValueChange> changes,
            List<Path> data,
            int threads,
            AtomicReference<List<Plan>> latest) {
        this.reader = reader;
        this.changes = changes;
        this.data = data;
        this.threads = threads;
        this.latest = latest;
    }

    /**
     * Returns a copy with another value at an address, as {@code --set} does.
     *
     * @param address such as {@code days} or {@code inputs.strength}
     * @param yaml the value as it would stand in the file, such as {@code gillespie} or {@code [0.5, 1]}
     * @throws CordonException if either cannot be read
     */
    public Scenario set(String address, String yaml) {
        ValueChange change = CordonException.translate(
                () -> ValueChange.parse(address + "=" + yaml, Location.of("set " + address + "=" + yaml)));
        return new Scenario(
                reader, Stream.concat(changes.stream(), Stream.of(change)).toList(), data, threads, latest);
    }

    /** Returns a copy with another number at an address. */
    public Scenario set(String address, double value) {
        return set(address, Double.toString(value));
    }

    /** Returns a copy with another whole number at an address. */
    public Scenario set(String address, long value) {
        return set(address, Long.toString(value));
    }

    /** Returns a copy that also looks for data files in a folder, as {@code --data} does. */
    public Scenario dataIn(Path folder) {
        return new Scenario(
                reader, changes, Stream.concat(data.stream(), Stream.of(folder)).toList(), threads, latest);
    }

    /** Returns a copy that uses so many threads, and not one per core. The results do not depend on it. */
    public Scenario threads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("a run needs a thread");
        }
        return new Scenario(reader, changes, data, count, latest);
    }

    /**
     * Runs every replicate of every variant. The scenario's scripts run with this program's rights.
     *
     * @throws CordonException if the scenario, one of its files or its plugin is at fault
     */
    public Results run() {
        return CordonException.translate(() -> {
            Experiment experiment = Experiment.prepare(
                    reader.apply(changes, data), ScenarioScripts.DEFAULT_TIMEOUT, requireNonNull(latest.get()));
            latest.set(experiment.plans());
            var results = experiment.run(threads, Experiment.Listener.NONE);
            return new Results(
                    results.outcomes().stream().map(Variant::new).toList(), Problem.lines(results.warnings()));
        });
    }
}
