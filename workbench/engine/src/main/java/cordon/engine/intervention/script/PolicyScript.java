package cordon.engine.intervention.script;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.Wording;
import cordon.engine.intervention.ScriptConsole;
import cordon.engine.model.Groups;
import cordon.engine.model.Regions;
import groovy.lang.Closure;
import groovy.lang.MissingMethodException;
import groovy.lang.Script;
import java.util.List;
import java.util.stream.Stream;
import org.codehaus.groovy.runtime.DefaultGroovyMethods;
import org.codehaus.groovy.runtime.FormatHelper;
import org.jspecify.annotations.Nullable;

/** The base class of users' scripts. It has their functions, and passes their verbs on to {@link ScriptVerbs}. */
public abstract class PolicyScript extends Script {
    static final List<String> METHODS = Stream.concat(
                    ScriptVerbs.EXAMPLES.keySet().stream()
                            .filter(verb -> !verb.equals(ScriptVerbs.YIELDING))
                            .sorted(),
                    Stream.of("average", "group", "random"))
            .toList();

    private @Nullable ScriptContext context;
    private @Nullable ScriptVerbs verbs;

    protected PolicyScript() {}

    final void attach(ScriptContext context, ScriptVerbs verbs) {
        this.context = context;
        this.verbs = verbs;
    }

    /** What a plain call of a verb is compiled to, so that its line is known without walking the stack. */
    public final void cordonVerb(String verb, int line, @Nullable Object[] arguments) {
        requireNonNull(verbs)
                .call(new VerbCall(verb, arguments, context().script().source(), line));
    }

    /** Takes the verbs that were not rewritten, such as {@code this.lockdown(...)}, and calls of functions that take ints. */
    public final @Nullable Object methodMissing(String name, Object arguments) {
        if (getBinding().hasVariable(name) && getBinding().getVariable(name) instanceof Closure<?> own) {
            return own.call((Object[]) arguments);
        }
        if (!ScriptVerbs.EXAMPLES.containsKey(name)) {
            @Nullable Object[] narrow = ScriptCalls.narrowed((Object[]) arguments);
            if (getMetaClass().respondsTo(this, name, narrow).isEmpty()) {
                return yieldingFunction(name, (Object[]) arguments);
            }
            return invokeMethod(name, narrow);
        }
        cordonVerb(name, CompiledScript.lineIn(new Throwable().getStackTrace(), 1), (Object[]) arguments);
        return null;
    }

    /** Calls one of the functions that yield to a script's own of the same name. */
    private Object yieldingFunction(String name, Object[] arguments) {
        return switch (name) {
            case "table" -> TableRow.allOf(arguments, context());
            case "region" -> region(arguments);
            case "include" ->
                throw new ScriptException(
                        "include must stand on a line of its own, outside any braces, with the file's name in quotation marks",
                        "For example: include 'common.groovy'");
            default -> throw new MissingMethodException(name, getClass(), arguments);
        };
    }

    @Override
    public void print(@Nullable Object value) {
        print(FormatHelper.toString(value), () -> super.print(value));
    }

    @Override
    public void println() {
        print("\n", super::println);
    }

    @Override
    public void println(@Nullable Object value) {
        print(FormatHelper.toString(value) + "\n", () -> super.println(value));
    }

    @Override
    public void printf(String format, @Nullable Object value) {
        print(DefaultGroovyMethods.sprintf(this, format, value), () -> super.printf(format, value));
    }

    @Override
    public void printf(String format, Object[] values) {
        print(DefaultGroovyMethods.sprintf(this, format, values), () -> super.printf(format, values));
    }

    private void print(String text, Runnable toTerminal) {
        if (context == null || context.console.equals(ScriptConsole.TERMINAL)) {
            toTerminal.run();
        } else {
            context.print(text);
        }
    }

    public final double average(@Nullable Object series, @Nullable Object days) {
        return context().readings.average(series, days, Groups.ALL);
    }

    public final GroupView group(@Nullable Object name) {
        return new GroupView(context(), Regions.ALL, name);
    }

    private RegionView region(Object[] arguments) {
        if (arguments.length != 1) {
            throw new ScriptException("region takes one name", "For example: region('north').I");
        }
        Regions regions = context().scenario.regions();
        String name = String.valueOf(arguments[0]);
        return new RegionView(
                context(),
                name.equals("all")
                        ? Regions.ALL
                        : regions.find(name)
                                .orElseThrow(() -> new ScriptException(
                                        "there is no region " + Wording.quote(name), regions.advice(name))));
    }

    /** Returns a number drawn uniformly from [0, 1). */
    public final double random() {
        return context().random().nextDouble();
    }

    @Override
    public final Object getProperty(String name) {
        Object value = isField(name) ? null : context().readings.get(name, getBinding());
        return value != null ? value : super.getProperty(name);
    }

    @Override
    public final void setProperty(String name, Object value) {
        if (!getBinding().hasVariable(name) && !isField(name)) {
            context().readings.checkAssignable(name);
        }
        super.setProperty(name, value);
    }

    private boolean isField(String name) {
        return context().script().features().fields.contains(name);
    }

    private ScriptContext context() {
        if (context == null) {
            throw new ScriptException(
                    "a field is given its value before the script runs", "Declare the variable with def instead.");
        }
        return context;
    }
}
