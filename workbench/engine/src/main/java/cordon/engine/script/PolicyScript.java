package cordon.engine.script;

import static java.util.Objects.requireNonNull;

import cordon.engine.problem.Source;
import groovy.lang.Script;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The base class of users' scripts. Its public methods are the verbs and names that they can use. */
public abstract class PolicyScript extends Script {
    static final List<String> VERBS = List.of("lockdown");
    static final List<String> NAMES = List.of("inputs");

    private @Nullable Verbs verbs;
    private @Nullable Source source;

    protected PolicyScript() {}

    final void attach(Verbs verbs, Source source) {
        this.verbs = verbs;
        this.source = source;
    }

    public final void lockdown(Map<?, ?> options) {
        requireNonNull(verbs).lockdown(new Call("lockdown", options, requireNonNull(source)));
    }

    public final Inputs getInputs() {
        return requireNonNull(verbs).inputs();
    }

    @Override
    public final void setProperty(String name, Object value) {
        if (NAMES.contains(name) || VERBS.contains(name)) {
            throw new ScriptFault(name + " cannot be assigned to", "Give your variable another name.");
        }
        super.setProperty(name, value);
    }
}
