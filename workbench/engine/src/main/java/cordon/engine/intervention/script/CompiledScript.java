package cordon.engine.intervention.script;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.scenario.Scenario;
import groovy.lang.GroovyClassLoader;
import groovy.lang.MissingMethodException;
import groovy.lang.MissingPropertyException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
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
                        .map(doubt -> doubt.at(other.at(
                                doubt.location().line(),
                                doubt.location().column(),
                                doubt.location().width())))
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
    InputException explain(Throwable failure, int line, List<String> names) {
        if (failure instanceof InvocationTargetException wrapper) {
            return explain(requireNonNull(wrapper.getCause()), line, names);
        }
        if (failure instanceof InputException located) {
            return located;
        }
        Location at = source.at(lineIn(failure.getStackTrace(), line));
        if (failure instanceof ScriptException fault) {
            return fault.at(at);
        }
        if (failure instanceof MissingPropertyException missing
                && isOutOfScope(missing.getProperty(), missing.getType(), at)) {
            return outOfScope(missing.getProperty(), at).causedBy(failure);
        }
        if (failure instanceof MissingMethodException missing
                && isOutOfScope(missing.getMethod(), missing.getType(), at)) {
            return outOfScope(missing.getMethod(), at).causedBy(failure);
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
            return unknown(missing.getMethod(), "verb", PolicyScript.METHODS, at)
                    .causedBy(failure);
        }
        if (failure instanceof MissingPropertyException missing && isScript(missing.getType())) {
            return unknown(missing.getProperty(), "name", names, at).causedBy(failure);
        }
        String message = failure.getMessage() == null
                ? ""
                : ": " + failure.getMessage().strip().lines().findFirst().orElse("");
        return new InputException(
                        at, "the script failed with " + failure.getClass().getSimpleName() + message, "")
                .causedBy(failure);
    }

    private boolean isOutOfScope(@Nullable String name, @Nullable Class<?> owner, Location at) {
        return features.declared.containsKey(name)
                && !features.fields.contains(name)
                && owner != null
                && (isScript(owner)
                        || (features.inFunctions.get(at.line())
                                && owner.getClassLoader() instanceof GroovyClassLoader));
    }

    private InputException outOfScope(String name, Location at) {
        int line = requireNonNull(features.declared.get(name));
        return features.inFunctions.get(at.line()) && !features.inFunctions.get(line)
                ? new InputException(
                        at,
                        "a function does not see " + name + ", because line " + line
                                + " declares it with def or a type",
                        "Leave that out, as in " + name + " = ..., or pass " + name
                                + " to the function as an argument.")
                : new InputException(
                        at,
                        name + " cannot be seen from here: line " + line + " declares it with def or a type",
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
