package cordon.desktop.state;

import cordon.engine.model.Groups;
import cordon.engine.scenario.Scenario;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** A first script of some kind, with numbers that suit a scenario. */
public enum ScriptSnippet {
    LOCKDOWN("Lockdown"),
    TRIGGER("Trigger"),
    VACCINATION("Vaccination");

    private final String title;

    ScriptSnippet(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    public String code(Scenario scenario) {
        int days = scenario.calendar().lastDay();
        double people = scenario.initial().size(Groups.ALL);
        List<String> infected = scenario.description().infected();
        String watched =
                infected.contains("I") ? "I" : infected.stream().findFirst().orElse("new_infections");
        return switch (this) {
            case LOCKDOWN -> """
                    // reduce is the share of transmission that is removed.
                    lockdown name: 'Lockdown',
                             from: %s, days: %s,
                             reduce: 0.6
                    """.formatted(days / 6, Math.max(1, days / 4));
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
                    """.formatted(days / 20, round(people / Math.max(20, days)));
        };
    }

    private static String round(double people) {
        return BigDecimal.valueOf(Math.max(1, Math.round(people)))
                .round(new MathContext(1))
                .toPlainString();
    }
}
