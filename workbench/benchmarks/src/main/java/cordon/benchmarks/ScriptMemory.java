package cordon.benchmarks;

import cordon.engine.plan.Experiment;
import cordon.engine.plan.ExperimentRunner;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** Edits and runs a script a thousand times, and prints the heap and the metaspace on the way. */
public final class ScriptMemory {
    private ScriptMemory() {}

    public static void main(String[] arguments) throws IOException {
        Path script = Files.createTempFile("edited", ".groovy");
        String original = Files.readString(BenchmarkDefaults.OWN.resolve("trigger.groovy"))
                + Files.readString(BenchmarkDefaults.OWN.resolve("record.groovy"));
        PluginRegistry registry = PluginRegistry.bundled();
        for (int edit = 1; edit <= 1000; edit++) {
            Files.writeString(script, original + "at(" + edit % 300 + ") { move " + edit + ", 'S', 'I' }");
            new ExperimentRunner(Experiment.prepare(ScenarioFile.read(
                            BenchmarkDefaults.OWN.resolve("one-group.yaml"),
                            registry,
                            List.of(ValueChange.parse("scripts=['" + script + "']")),
                            List.of())))
                    .run();
            if (edit % 250 == 0) {
                System.gc();
                System.gc();
                System.out.printf(
                        Locale.ROOT,
                        "after %d edits: heap %.1f MB, metaspace %.1f MB%n",
                        edit,
                        megabytes(pool -> pool.getType() == java.lang.management.MemoryType.HEAP),
                        megabytes(pool -> pool.getName().equals("Metaspace")));
            }
        }
        Files.delete(script);
    }

    private static double megabytes(Predicate<java.lang.management.MemoryPoolMXBean> wanted) {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(wanted)
                .mapToDouble(pool -> (double) pool.getUsage().getUsed() / (1 << 20))
                .sum();
    }
}
