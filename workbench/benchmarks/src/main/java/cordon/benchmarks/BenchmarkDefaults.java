package cordon.benchmarks;

import cordon.engine.model.Groups;
import cordon.engine.model.Series;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.results.Run;
import cordon.engine.results.TrackedSeries;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The settings that all benchmarks share, and their inputs. They are run from the project's root. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 3, jvmArgsAppend = "-XX:+UseSerialGC")
public abstract class BenchmarkDefaults {
    /** The folder of the public data sets, which are not part of the project. */
    static final Path DATA = Path.of(System.getProperty("cordon.data", "../shared/data"));

    /** The folder of the benchmarks' own scenarios and scripts. */
    static final Path OWN = Path.of("workbench/benchmarks/scenarios");

    /** Returns the plan of Spain, with its data if that is there, and with changes as after {@code --set}. */
    static Plan spain(List<String> changes) {
        return own("spain", changes.toArray(String[]::new)).baseline();
    }

    /** Returns one of the benchmarks' own scenarios, with changes as after {@code --set}. */
    static Experiment own(String name, String... changes) {
        return Experiment.prepare(ScenarioFile.read(
                OWN.resolve(name + ".yaml"),
                PluginRegistry.bundled(),
                Stream.of(changes).map(ValueChange::parse).toList(),
                List.of(DATA.resolve("networks"), DATA.resolve("spain"))));
    }

    /** Runs a replicate that keeps every series, but no Rt, log or picture. */
    static Run bare(Plan plan, int replicate) {
        return plan.run(replicate, TrackedSeries.counts(plan.scenario().description(), false, false));
    }

    /** Returns everyone's value of a series on the last day. */
    static double last(Run run, String series) {
        return run.trajectory()
                .value(
                        Series.named(series, run.scenario().description()),
                        Groups.ALL,
                        run.scenario().calendar().lastDay());
    }

    /** Stops a benchmark whose two sides do not compute the same thing. */
    static void requireAgreement(double cordon, double baseline, double relativeTolerance) {
        if (!(Math.abs(cordon - baseline) <= relativeTolerance * Math.abs(baseline))) {
            throw new IllegalStateException("Cordon gives " + cordon + ", and the baseline " + baseline);
        }
    }
}
