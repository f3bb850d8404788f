package cordon.benchmarks;

import cordon.engine.Experiment;
import cordon.engine.Plan;
import cordon.engine.catalog.Catalog;
import cordon.engine.reader.Change;
import cordon.engine.reader.ScenarioFile;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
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
public abstract class Measured {
    /** The folder of the public data sets, which are not part of the project. */
    static final Path DATA = Path.of(System.getProperty("cordon.data", "../shared/data"));

    /** Returns the plan of an example, with changes as after {@code --set}. */
    static Plan example(String name, List<String> changes, Path... dataFolders) {
        return Experiment.prepare(ScenarioFile.read(
                        Path.of("scenarios", name + ".yaml"),
                        Catalog.bundled(),
                        changes.stream().map(Change::parse).toList(),
                        List.of(dataFolders)))
                .baseline();
    }

    /** Stops a benchmark whose two sides do not compute the same thing. */
    static void requireAgreement(double cordon, double baseline, double relativeTolerance) {
        if (!(Math.abs(cordon - baseline) <= relativeTolerance * Math.abs(baseline))) {
            throw new IllegalStateException("Cordon gives " + cordon + ", and the baseline " + baseline);
        }
    }
}
