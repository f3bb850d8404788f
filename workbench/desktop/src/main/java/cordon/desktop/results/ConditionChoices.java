package cordon.desktop.results;

import cordon.charts.ConditionCharts;
import cordon.charts.Theme;
import cordon.desktop.edit.PolicyBar;
import cordon.engine.intervention.TriggerTrace;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.results.Run;
import cordon.engine.scenario.Scenario;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/** The effects whose conditions can be charted, as choices beside the series. */
final class ConditionChoices {
    private static final int MOST_LISTED = 12;

    private final Map<String, Choice> byTitle = new LinkedHashMap<>();
    private String picked = "";

    private record Choice(Plan plan, String effect) {}

    /** Takes the effects of an experiment, and returns the titles to list. */
    List<String> of(Experiment experiment) {
        byTitle.clear();
        for (Plan plan : experiment.plans()) {
            plan.policy()
                    .conditional()
                    .forEach(effect -> byTitle.put(title(effect, plan.scenario()), new Choice(plan, effect)));
        }
        return Stream.concat(
                        byTitle.keySet().stream().limit(MOST_LISTED),
                        Stream.of(picked).filter(byTitle::containsKey))
                .distinct()
                .toList();
    }

    /** Returns the title for a bar's effect, if that has a condition. It is listed from then on. */
    Optional<String> pick(PolicyBar bar) {
        picked = title(bar.name(), bar.scenario());
        return Optional.of(picked).filter(byTitle::containsKey);
    }

    /** Returns what builds the charts for a title, if it is one of these. The first building runs the scenario again. */
    Optional<Supplier<List<JFreeChart>>> charts(String title, boolean log, Theme theme) {
        return Optional.ofNullable(byTitle.get(title)).map(choice -> {
            List<TriggerTrace> traces = new ArrayList<>();
            List<Run> runs = new ArrayList<>();
            return () -> {
                synchronized (runs) {
                    if (runs.isEmpty()) {
                        runs.add(choice.plan.traceConditions(traces::addAll));
                    }
                }
                return traces.stream()
                        .filter(trace -> trace.name().equals(choice.effect))
                        .limit(1)
                        .flatMap(trace -> ConditionCharts.of(trace, runs.get(0), log, theme).stream())
                        .toList();
            };
        });
    }

    private static String title(String effect, Scenario scenario) {
        return "Conditions of " + effect
                + (scenario.variant().equals(Scenario.BASELINE) ? "" : " (" + scenario.variant() + ")");
    }
}
