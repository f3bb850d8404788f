package cordon.engine.intervention.script;

import groovy.lang.GroovyObjectSupport;
import org.jspecify.annotations.Nullable;

/** One group as a script sees it: {@code group('80+').I}. */
public final class GroupView extends GroovyObjectSupport {
    private final RunVariables readings;
    private final int group;

    GroupView(RunVariables readings, int group) {
        this.readings = readings;
        this.group = group;
    }

    @Override
    public Object getProperty(String name) {
        return readings.ofGroup(group, name);
    }

    @Override
    public void setProperty(String name, Object value) {
        throw RunVariables.assigningToSeries(name);
    }

    public double average(@Nullable Object series, @Nullable Object days) {
        return readings.average(series, days, group);
    }
}
