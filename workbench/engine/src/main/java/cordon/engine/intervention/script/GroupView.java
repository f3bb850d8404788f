package cordon.engine.intervention.script;

import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import groovy.lang.GroovyObjectSupport;
import org.jspecify.annotations.Nullable;

/** One group as a script sees it: {@code group('80+').I}. */
public final class GroupView extends GroovyObjectSupport {
    private final RunVariables readings;
    private final int part;

    GroupView(ScriptContext context, int region, @Nullable Object name) {
        Groups groups = context.scenario.groups();
        String text = String.valueOf(name);
        int group = groups.names().indexOf(text);
        if (group < 0 && !text.equals("all")) {
            throw new ScriptException("there is no group " + Wording.quote(text), groups.advice(text));
        }
        this.readings = context.readings;
        this.part = context.scenario.strata().part(region, group < 0 ? Groups.ALL : group);
    }

    @Override
    public Object getProperty(String name) {
        return readings.ofPart(part, name);
    }

    @Override
    public void setProperty(String name, Object value) {
        throw RunVariables.assigningToSeries(name);
    }

    public double average(@Nullable Object series, @Nullable Object days) {
        return readings.average(series, days, part);
    }
}
