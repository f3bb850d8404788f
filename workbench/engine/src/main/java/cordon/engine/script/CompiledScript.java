package cordon.engine.script;

import static java.util.Objects.requireNonNull;

import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.Source;
import cordon.engine.problem.Suggestion;
import cordon.engine.problem.Words;
import groovy.lang.MissingMethodException;
import groovy.lang.MissingPropertyException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A script's class. Each run of it gets a fresh instance, and so fresh variables. */
record CompiledScript(Source source, Class<? extends PolicyScript> type) {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "script");
        thread.setDaemon(true);
        return thread;
    });

    /** Runs the script on another thread, which is abandoned if it outlasts the timeout and ignores the interrupt. */
    void run(Verbs verbs, Duration timeout) {
        AtomicReference<Thread> runner = new AtomicReference<>(Thread.currentThread());
        Future<?> call = THREADS.submit(() -> {
            runner.set(Thread.currentThread());
            PolicyScript script = type.getConstructor().newInstance();
            script.attach(verbs, source);
            return script.run();
        });
        try {
            call.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            throw explain(requireNonNull(e.getCause()));
        } catch (TimeoutException e) {
            throw new InputException(
                            lineIn(requireNonNull(runner.get()).getStackTrace(), source),
                            "the script was stopped after " + Words.number(timeout.toMillis() / 1000.0) + " s",
                            "Look for a loop that never ends, or raise --script-timeout.")
                    .causedBy(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            call.cancel(true);
        }
    }

    /** Returns the innermost line of the script on a stack. */
    static Location lineIn(StackTraceElement[] stack, Source source) {
        return source.at(Stream.of(stack)
                .filter(frame -> ScriptCompiler.FILE.equals(frame.getFileName()) && frame.getLineNumber() > 0)
                .mapToInt(StackTraceElement::getLineNumber)
                .findFirst()
                .orElse(1));
    }

    private InputException explain(Throwable failure) {
        if (failure instanceof InputException located) {
            return located;
        }
        Location at = lineIn(failure.getStackTrace(), source);
        if (failure instanceof ScriptFault fault) {
            return new InputException(at, String.valueOf(fault.getMessage()), fault.advice()).causedBy(failure);
        }
        if (failure instanceof MissingMethodException missing && isScript(missing.getType())) {
            return unknown(missing.getMethod(), "verb", PolicyScript.VERBS, at).causedBy(failure);
        }
        if (failure instanceof MissingPropertyException missing && isScript(missing.getType())) {
            return unknown(missing.getProperty(), "name", PolicyScript.NAMES, at)
                    .causedBy(failure);
        }
        String message = failure.getMessage() == null
                ? ""
                : ": " + failure.getMessage().strip().lines().findFirst().orElse("");
        return new InputException(
                        at, "the script failed with " + failure.getClass().getSimpleName() + message, "")
                .causedBy(failure);
    }

    private boolean isScript(@Nullable Class<?> owner) {
        return owner != null && owner.getName().startsWith(type.getName());
    }

    private static InputException unknown(String word, String kind, List<String> known, Location line) {
        int column = line.text().indexOf(word);
        Location at = column < 0 ? line : line.part(column, word.length());
        if (PolicyScript.VERBS.contains(word)) {
            return new InputException(
                    at,
                    word + " takes options by name, with commas between them",
                    "For example: lockdown from: 10, days: 30, reduce: 0.6. Write decimals with a point.");
        }
        String quoting =
                kind.equals("name") ? " Text needs quotation marks, and an input is written inputs." + word + "." : "";
        return new InputException(
                at, "a script has no " + kind + " " + Words.quote(word), Suggestion.among(word, known) + quoting);
    }
}
