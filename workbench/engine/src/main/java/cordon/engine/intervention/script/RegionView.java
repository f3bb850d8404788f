package cordon.engine.intervention.script;

import cordon.engine.model.Groups;
import groovy.lang.GroovyObjectSupport;
import org.jspecify.annotations.Nullable;

/** One region as a script sees it: {@code region('north').I}. */
public final class RegionView extends GroovyObjectSupport {
    private final ScriptContext context;
    private final int region;
    private final int part;

    RegionView(ScriptContext context, int region) {
        this.context = context;
        this.region = region;
        this.part = context.scenario.strata().part(region, Groups.ALL);
    }

    @Override
    public Object getProperty(String name) {
        return context.readings.ofPart(part, name);
    }

    @Override
    public void setProperty(String name, Object value) {
        throw RunVariables.assigningToSeries(name);
    }

    public GroupView group(@Nullable Object name) {
        return new GroupView(context, region, name);
    }

    public double average(@Nullable Object series, @Nullable Object days) {
        return context.readings.average(series, days, part);
    }
}
