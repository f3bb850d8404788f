package cordon.engine.intervention.script;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.text.GroovyTokens;
import cordon.engine.scenario.Scenario;
import groovy.lang.GroovyClassLoader;
import groovy.lang.MissingMethodException;
import groovy.lang.MissingPropertyException;
import java.io.File;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/** A script's class. Each evaluation gets a fresh instance, and so fresh variables. {@code doubts} are the linters' warnings. */
record CompiledScript(
        SourceText source,
        Constructor<? extends PolicyScript> constructor,
        ScriptFeatures features,
        List<Problem> doubts) {
    /** Returns this for another file that has the same text. */
    CompiledScript under(SourceText other) {
        return new CompiledScript(
                other,
                constructor,
                features,
                doubts.stream()
                        .map(doubt -> doubt.location().file().equals(source.name())
                                ? doubt.at(doubt.location().in(other.name()))
                                : doubt)
                        .toList());
    }

    PolicyScript instantiate(ScriptContext context, ScriptVerbs verbs) throws ReflectiveOperationException {
        PolicyScript script = constructor.newInstance();
        script.attach(context, verbs);
        return script;
    }

    /** Returns a warning for each variable that hides a name which blocks would otherwise see. */
    List<Problem> hiddenNames(Scenario scenario) {
        return features.declared.entrySet().stream()
                .filter(variable -> Set.of("day", "date", "N").contains(variable.getKey())
                        || RunVariables.isBuiltIn(variable.getKey(), scenario))
                .map(variable -> Problem.warning(
                        source.at(variable.getValue()),
                        "this variable hides the run's own " + variable.getKey(),
                        "Give it another name."))
                .toList();
    }

    /** Returns the innermost line of a script on a stack. */
    static int lineIn(StackTraceElement[] stack, int otherwise) {
        return Stream.of(stack)
                .filter(frame -> ScriptCompiler.FILE.equals(frame.getFileName()) && frame.getLineNumber() > 0)
                .mapToInt(StackTraceElement::getLineNumber)
                .findFirst()
                .orElse(otherwise);
    }

    /** Rewords what the script threw. {@code line} is that of the block that was running. */
    InputException explain(Throwable failure, int line, List<String> names, List<CompiledScript> neighbours) {
        if (failure instanceof InvocationTargetException wrapper) {
            return explain(requireNonNull(wrapper.getCause()), line, names, neighbours);
        }
        if (failure instanceof InputException located) {
            return located;
        }
        int failedOn = lineIn(failure.getStackTrace(), line);
        Location at = source.at(failedOn);
        if (failure instanceof ScriptException fault) {
            return fault.at(at);
        }
        if (failure instanceof MissingPropertyException missing
                && isOutOfScope(missing.getProperty(), missing.getType(), failedOn)) {
            return outOfScope(missing.getProperty(), failedOn).causedBy(failure);
        }
        if (failure instanceof MissingMethodException missing
                && isOutOfScope(missing.getMethod(), missing.getType(), failedOn)) {
            return outOfScope(missing.getMethod(), failedOn).causedBy(failure);
        }
        if (failure instanceof MissingMethodException missing
                && !isScript(missing.getType())
                && (missing.getType() == ScheduledInput.class
                        || Stream.of(missing.getArguments()).anyMatch(ScheduledInput.class::isInstance))) {
            return ScheduledInput.withoutADay("this input").at(at);
        }
        if (failure instanceof MissingMethodException missing && wantsWholeNumbers(missing)) {
            return new InputException(
                            at,
                            missing.getMethod() + " takes whole numbers, and is given "
                                    + Arrays.toString(missing.getArguments()),
                            "Round them, as in Math.round(x).")
                    .causedBy(failure);
        }
        if (failure instanceof MissingMethodException missing && isScript(missing.getType())) {
            return ofNeighbour(missing.getMethod(), at, neighbours)
                    .orElseGet(() -> unknown(missing.getMethod(), "verb", PolicyScript.METHODS, at))
                    .causedBy(failure);
        }
        if (failure instanceof MissingPropertyException missing && isScript(missing.getType())) {
            return ofNeighbour(missing.getProperty(), at, neighbours)
                    .orElseGet(() -> unknown(missing.getProperty(), "name", names, at))
                    .causedBy(failure);
        }
        String message = failure.getMessage() == null
                ? ""
                : ": " + failure.getMessage().strip().lines().findFirst().orElse("");
        return new InputException(
                        at, "the script failed with " + failure.getClass().getSimpleName() + message, "")
                .causedBy(failure);
    }

    /** Returns the error for a name that another script of the scenario has. */
    private Optional<InputException> ofNeighbour(String name, Location at, List<CompiledScript> neighbours) {
        return neighbours.stream()
                .filter(other -> !other.equals(this) && other.features.defined.containsKey(name))
                .map(other -> other.source
                        .at(requireNonNull(other.features.defined.get(name)))
                        .file())
                .findFirst()
                .map(
                        file -> new InputException(
                                at,
                                name + " belongs to " + file + ", and one script does not see another's names",
                                "Write include "
                                        + GroovyTokens.quoted(Path.of(at.file())
                                                .toAbsolutePath()
                                                .resolveSibling("")
                                                .relativize(Path.of(file).toAbsolutePath())
                                                .toString()
                                                .replace(File.separatorChar, '/'))
                                        + " above this line. If that file has effects too, move what is shared to a third, and include it in both."));
    }

    private boolean isOutOfScope(@Nullable String name, @Nullable Class<?> owner, int usedOn) {
        return features.declared.containsKey(name)
                && !features.fields.contains(name)
                && owner != null
                && (isScript(owner)
                        || (features.inFunctions.get(usedOn) && owner.getClassLoader() instanceof GroovyClassLoader));
    }

    private InputException outOfScope(String name, int usedOn) {
        int line = requireNonNull(features.declared.get(name));
        Location at = source.at(usedOn);
        return features.inFunctions.get(usedOn) && !features.inFunctions.get(line)
                ? new InputException(
                        at,
                        "a function does not see " + name + ", because " + source.lineSeenFrom(usedOn, line)
                                + " declares it with def or a type",
                        "Leave that out, as in " + name + " = ..., or pass " + name
                                + " to the function as an argument.")
                : new InputException(
                        at,
                        name + " cannot be seen from here: " + source.lineSeenFrom(usedOn, line)
                                + " declares it with def or a type",
                        "Such a variable lasts from its line to the end of its braces. Declare it before both places.");
    }

    /** Returns whether the method would have taken its arguments, had their fractions been rounded. */
    private static boolean wantsWholeNumbers(MissingMethodException missing) {
        Object[] rounded = Stream.of(missing.getArguments())
                .map(value -> value instanceof Double || value instanceof BigDecimal ? (Object) 0 : value)
                .toArray();
        return missing.getType() != null
                && !Arrays.equals(rounded, missing.getArguments())
                && !InvokerHelper.getMetaClass(missing.getType())
                        .respondsTo(missing.getType(), missing.getMethod(), rounded)
                        .isEmpty();
    }

    private boolean isScript(@Nullable Class<?> owner) {
        return owner != null && owner.getName().startsWith(constructor.getName());
    }

    private static InputException unknown(String word, String kind, List<String> known, Location line) {
        Matcher found = Pattern.compile("\\b" + Pattern.quote(word) + "\\b").matcher(line.text());
        Location at = found.find() ? line.part(line.text().codePointCount(0, found.start()), word.length()) : line;
        if (ScriptVerbs.EXAMPLES.containsKey(word)) {
            return new InputException(
                    at, word + " needs more on the same line", "For example: " + ScriptVerbs.EXAMPLES.get(word));
        }
        String quoting = kind.equals("name") && Suggestion.nearest(word, known).isEmpty()
                ? " Text needs quotation marks, and an input is written inputs." + word + "."
                : "";
        return new InputException(
                at, "a script has no " + kind + " " + Wording.quote(word), Suggestion.among(word, known) + quoting);
    }
}
