package cordon.desktop.edit;

import cordon.engine.io.text.GroovyTokens;
import cordon.engine.model.Groups;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.ResolvedScenario;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/** A first script of some kind, with numbers that suit a scenario. */
public enum ScriptSnippet {
    LOCKDOWN("Lockdown"),
    TRIGGER("Trigger"),
    VACCINATION("Vaccination"),
    TRAVEL("Travel limit");

    private final String title;

    ScriptSnippet(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** Adds it to the baseline as a script of its own. Without a day to begin on, it takes an early one. */
    public void add(Draft draft, OptionalInt from) {
        draft.listScript(name().toLowerCase(Locale.ROOT), code(draft.scenario(), from));
    }

    /** Returns whether a scenario's model can have it. */
    public boolean suits(Scenario scenario) {
        if (this == TRAVEL) {
            return scenario.strata().hasRegions()
                    && scenario.source().yaml().section("regions").has("commuting");
        }
        return this == VACCINATION
                ? scenario.description().immune().isPresent()
                : scenario.model() instanceof ScenarioModel.Compartmental own
                        ? own.flows().transmits()
                        : scenario.description().transmission().isPresent();
    }

    /** Returns the days that it lasts. */
    public int length(Calendar calendar) {
        return this == LOCKDOWN || this == TRAVEL ? Math.max(1, calendar.lastDay() / 4) : calendar.lastDay();
    }

    private String code(Scenario scenario, OptionalInt from) {
        int days = scenario.calendar().lastDay();
        double people = scenario.initial().size(Groups.ALL);
        List<String> infected = scenario.description().infected();
        String watched =
                infected.contains("I") ? "I" : infected.stream().findFirst().orElse("new_infections");
        String day = ResolvedScenario.key(from.orElse(days / (this == LOCKDOWN ? 6 : 20)), scenario.calendar());
        String first = scenario.calendar().start() == null ? day : GroovyTokens.quoted(day);
        return switch (this) {
            case LOCKDOWN -> """
                    // reduce is the share of transmission that is removed.
                    lockdown name: 'Lockdown',
                             from: %s, days: %s,
                             reduce: 0.6
                    """.formatted(first, length(scenario.calendar()));
            case TRAVEL -> """
                // reduce is the share of commuters who stay at home.
                travel name: 'Travel limit', from: %s, days: %s, reduce: 0.8
                """.formatted(first, length(scenario.calendar()));
            case TRIGGER -> """
                    // The conditions are tested once a day.
                    lockdown name: 'Brake', reduce: 0.7,
                             when: { %1$s > %2$s },
                             release: { %1$s < %3$s },
                             minDays: 14
                    """.formatted(watched, round(people / 200), round(people / 1000));
            case VACCINATION -> """
                    // efficacy is the share of doses that protect.
                    vaccinate name: 'Vaccination', from: %s,
                              dosesPerDay: %s,
                              efficacy: 0.9, coverage: 0.8
                    """.formatted(first, round(people / Math.max(20, days)));
        };
    }

    private static String round(double people) {
        return BigDecimal.valueOf(Math.max(1, Math.round(people)))
                .round(new MathContext(1))
                .toPlainString();
    }
}
