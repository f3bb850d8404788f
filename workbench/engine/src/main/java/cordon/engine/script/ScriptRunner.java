package cordon.engine.script;

import cordon.engine.problem.Problems;
import cordon.engine.problem.Source;
import cordon.engine.scenario.Scenario;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Compiles scripts, each once, and turns them into interventions. A script runs with the user's rights. */
public final class ScriptRunner {
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);

    private final Duration timeout;
    private final Map<Source, CompiledScript> compiled = new HashMap<>();

    /** A script that runs for longer than the timeout is stopped. */
    public ScriptRunner(Duration timeout) {
        this.timeout = timeout;
    }

    /** Runs a scenario's scripts with its inputs. */
    public Interventions evaluate(Scenario scenario) {
        Verbs verbs = new Verbs(scenario);
        for (CompiledScript script : Problems.each(scenario.scripts(), this::compile)) {
            script.run(verbs, timeout);
        }
        return verbs.interventions();
    }

    private synchronized CompiledScript compile(Source source) {
        return compiled.computeIfAbsent(source, key -> ScriptCompiler.compile(source));
    }
}
