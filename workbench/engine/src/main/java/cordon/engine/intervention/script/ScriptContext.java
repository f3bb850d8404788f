package cordon.engine.intervention.script;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.parallel.WorkerThread;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.common.random.SeededStream;
import cordon.engine.intervention.Comparison;
import cordon.engine.intervention.InterventionCollector;
import cordon.engine.intervention.InterventionRunner;
import cordon.engine.intervention.ScriptConsole;
import cordon.engine.scenario.Scenario;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Where one evaluation of the scripts stands: which block is running, and in which run. It times every call. */
final class ScriptContext implements WorkerThread.TimeLimit {
    /** What a script's code can be running as. */
    enum Block {
        TOP,
        CONDITION,
        ONCE,
        DAILY
    }

    final Scenario scenario;

    @Nullable
    TableRow lastRow;

    final RunVariables readings;
    final InterventionCollector collector;
    final ScriptConsole console;
    /** Who hears of the comparisons in the condition that is being tested. */
    Comparison.@Nullable Listener listener;

    private final List<CompiledScript> scripts;
    private final Set<String> warned = new HashSet<>();
    private final @Nullable InterventionRunner run;
    private final Duration timeout;
    private final WorkerThread worker = WorkerThread.current();
    private @Nullable CompiledScript script;
    private Block block = Block.TOP;
    private int line;
    private @Nullable Random random;

    ScriptContext(
            Scenario scenario,
            List<CompiledScript> scripts,
            InterventionCollector collector,
            @Nullable InterventionRunner run,
            Duration timeout,
            ScriptConsole console) {
        this.scripts = scripts;
        this.console = console;
        this.scenario = scenario;
        this.collector = collector;
        this.run = run;
        this.timeout = timeout;
        this.readings = new RunVariables(this);
    }

    /** Returns the context of the script that this thread is running. */
    static ScriptContext current() {
        if (Thread.currentThread() instanceof WorkerThread worker && worker.limit() instanceof ScriptContext context) {
            return context;
        }
        throw new ScriptException(
                "on a thread of the script's own, this would not repeat with the seed", "Do it without the thread.");
    }

    /** Warns at the line of the script that this thread is running. A message is given once in a run. */
    static void warnHere(String message, String advice) {
        if (Thread.currentThread() instanceof WorkerThread worker
                && worker.limit() instanceof ScriptContext context
                && context.warned.add(message)) {
            context.collector.warn(Problem.warning(context.here(), message, advice));
        }
    }

    /** Returns the line that is running. */
    Location here() {
        return script().source().at(CompiledScript.lineIn(new Throwable().getStackTrace(), line));
    }

    /** Prints to the console. The lines outside blocks run again for each replicate, and are shown once. */
    void print(String text) {
        if (run == null || (block != Block.TOP && run.replicate() == 1)) {
            console.print(scenario.variant(), run == null ? OptionalInt.empty() : OptionalInt.of(run.day()), text);
        }
    }

    /** Runs a script's code, which begins on a line, and rewords whatever it throws. */
    <T> T call(CompiledScript owner, Block as, int firstLine, Callable<T> code) {
        script = owner;
        block = as;
        line = firstLine;
        worker.enter(this);
        try {
            return code.call();
        } catch (Exception | AssertionError | StackOverflowError | LinkageError | OutOfMemoryError e) {
            if (worker.isInterrupted() || e instanceof InterruptedException) {
                throw new CancellationException();
            }
            throw dated(owner.explain(e, firstLine, readings.names(), scripts));
        } finally {
            worker.leave();
        }
    }

    CompiledScript script() {
        return requireNonNull(script);
    }

    Block block() {
        return block;
    }

    /** Returns the run, if the code is inside a block. */
    @Nullable
    InterventionRunner run() {
        return block == Block.TOP ? null : run;
    }

    /** Returns the day that a block runs on, or the run's first. */
    int today() {
        return run == null ? scenario.calendar().firstDay() : run.day();
    }

    Random random() {
        if (random == null) {
            random = new SeededStream(scenario.seed(), run == null ? 1 : run.replicate(), "scripts").asRandom();
        }
        return random;
    }

    boolean drewRandomNumbers() {
        return random != null;
    }

    @Override
    public Duration duration() {
        return timeout;
    }

    @Override
    public RuntimeException exceeded(StackTraceElement[] stack) {
        return dated(new InputException(Problem.error(
                        script().source().at(CompiledScript.lineIn(stack, line)),
                        "the script was stopped after " + Wording.number(timeout.toMillis() / 1000.0) + " s",
                        "Look for a loop that never ends, or raise --script-timeout.")
                .because(Problem.Cause.TIMEOUT)));
    }

    private InputException dated(InputException failure) {
        InterventionRunner now = run();
        Problem problem = failure.problems().get(0);
        if (now == null) {
            return lastRow == null
                            || lastRow.location()
                                    .file()
                                    .equals(problem.location().file())
                    ? failure
                    : new InputException(problem.within("the last row read was " + lastRow.location()))
                            .causedBy(failure);
        }
        return new InputException(problem.reworded(now.today() + ", " + problem.message())).causedBy(failure);
    }
}
