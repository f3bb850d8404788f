package cordon.engine.script;

import static java.util.Objects.requireNonNull;

import cordon.engine.problem.Words;
import cordon.engine.scenario.Groups;
import groovy.lang.MissingMethodException;
import groovy.lang.Script;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The base class of users' scripts. Its public methods are the verbs and functions that they can use. */
public abstract class PolicyScript extends Script {
    static final List<String> METHODS = Stream.concat(
                    Verbs.EXAMPLES.keySet().stream().sorted(), Stream.of("average", "group", "random"))
            .toList();

    private @Nullable Stage stage;
    private @Nullable Verbs verbs;

    protected PolicyScript() {}

    final void attach(Stage stage, Verbs verbs) {
        this.stage = stage;
        this.verbs = verbs;
    }

    /** What a plain call of a verb is compiled to, so that its line is known without walking the stack. */
    public final void cordonVerb(String verb, int line, @Nullable Object[] arguments) {
        requireNonNull(verbs).call(new Call(verb, arguments, stage().script().source(), line));
    }

    /** Takes the calls of verbs that were not rewritten, such as {@code this.lockdown(...)}. */
    public final @Nullable Object methodMissing(String name, Object arguments) {
        if (!Verbs.EXAMPLES.containsKey(name)) {
            throw new MissingMethodException(name, getClass(), (Object[]) arguments);
        }
        cordonVerb(name, CompiledScript.lineIn(new Throwable().getStackTrace(), 1), (Object[]) arguments);
        return null;
    }

    public final double average(@Nullable Object series, @Nullable Object days) {
        return stage().readings.average(series, days, Groups.ALL);
    }

    public final GroupView group(@Nullable Object name) {
        Groups groups = stage().scenario.groups();
        String text = String.valueOf(name);
        int index = groups.names().indexOf(text);
        if (index < 0 && !text.equals("all")) {
            throw new ScriptFault("there is no group " + Words.quote(text), groups.advice(text));
        }
        return new GroupView(stage().readings, index < 0 ? Groups.ALL : index);
    }

    /** Returns a number drawn uniformly from [0, 1). */
    public final double random() {
        return stage().random().nextDouble();
    }

    @Override
    public final Object getProperty(String name) {
        Object value = stage().readings.get(name, getBinding());
        return value != null ? value : super.getProperty(name);
    }

    @Override
    public final void setProperty(String name, Object value) {
        if (!getBinding().hasVariable(name)) {
            stage().readings.checkAssignable(name);
        }
        super.setProperty(name, value);
    }

    private Stage stage() {
        if (stage == null) {
            throw new ScriptFault(
                    "a field is given its value before the script runs", "Declare the variable with def instead.");
        }
        return stage;
    }
}
