package cordon.plugins.sird;

import cordon.sdk.Importer;
import cordon.sdk.Range;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.pf4j.Extension;

/** Imports {@code data.ini}, with its sections PEOPLE and PARAMETERS. */
@Extension
public final class DataIni implements Importer {
    private static final Range PEOPLE = new Range(0, 2e15);
    private static final Range SHARE = new Range(0, 1);

    @Override
    public String title() {
        return "data.ini: [PEOPLE] and [PARAMETERS]";
    }

    @Override
    public boolean recognises(Input input) {
        return input.files().size() == 1
                && input.lines(input.files().get(0)).stream()
                        .anyMatch(line -> line.strip().equalsIgnoreCase("[PEOPLE]"));
    }

    @Override
    public String convert(Input input) {
        Settings file = input.settings(input.files().get(0));
        StringJoiner initial = new StringJoiner(", ");
        for (String key : List.of("Susceptibles", "Infected", "Recovered", "Dead")) {
            file.whole(key, PEOPLE).ifPresent(people -> initial.add(key.charAt(0) + ": " + people));
        }
        if (file.whole("Susceptibles", PEOPLE).isEmpty()) {
            throw file.error(
                    "Susceptibles",
                    "this file does not say how many are susceptible",
                    "Add Susceptibles = ... under [PEOPLE].");
        }
        StringJoiner parameters = new StringJoiner(", ");
        for (String key : List.of("Alfa", "Beta", "Gamma", "Mu")) {
            String name = key.equals("Alfa") ? "alpha" : key.toLowerCase(Locale.ROOT);
            file.number(key, key.equals("Beta") ? new Range(0, Double.POSITIVE_INFINITY) : SHARE)
                    .ifPresentOrElse(
                            value -> parameters.add(name + ": " + Importer.spell(value)),
                            () -> input.note("the file has no " + key + ", so " + name + " takes the model's default"));
        }
        if (file.number("Gamma", SHARE).orElse(0) + file.number("Mu", SHARE).orElse(0) > 1 + 1e-12) {
            throw file.error("Mu", "Gamma + Mu is more than 1", "Lower one of them.");
        }
        long days = file.whole("Time", new Range(0, 1e6)).orElseGet(() -> {
            input.note("the file has no Time, so the scenario runs for 100 days");
            return 100;
        });
        return "model: sird\ndays: " + days + "\ninitial: {" + initial + "}\nparameters: {" + parameters + "}\n";
    }
}
