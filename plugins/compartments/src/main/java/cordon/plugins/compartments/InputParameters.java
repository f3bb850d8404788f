package cordon.plugins.compartments;

import cordon.sdk.Importer;
import cordon.sdk.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.pf4j.Extension;

/** Imports {@code input_parameters.txt}: an SIR model, with the settings of its stochastic and vital variants. */
@Extension
public final class InputParameters implements Importer {
    private static final Range FROM_ZERO = new Range(0, 1e15);

    @Override
    public String title() {
        return "input_parameters.txt: lines such as beta 0.4 and I0 1";
    }

    @Override
    public boolean recognises(Input input) {
        return input.files().size() == 1
                && input.lines(input.files().get(0)).stream()
                        .anyMatch(line -> line.matches("\\s*(S0|I0|t_end|numSimulations)\\s.*"));
    }

    @Override
    public String convert(Input input) {
        Settings file = input.settings(input.files().get(0));
        double infected = file.number("I0", FROM_ZERO).orElseGet(() -> {
            input.note("the file has no I0, so no one is infected");
            return 0;
        });
        double recovered = file.number("R0", FROM_ZERO).orElse(0);
        double susceptible = susceptible(file, infected + recovered);
        StringBuilder yaml = new StringBuilder("model: sir\ndays: " + days(file, input) + "\n");
        yaml.append("initial: {S: %s, I: %s, R: %s}\n"
                .formatted(Importer.spell(susceptible), Importer.spell(infected), Importer.spell(recovered)));
        yaml.append("parameters: {")
                .append(String.join(", ", values(file, input, "beta", "gamma")))
                .append("}\n");
        file.number("eps", new Range(1e-14, 0.1))
                .ifPresent(eps -> yaml.append("solver: {rtol: %1$s, atol: %1$s}\n".formatted(Importer.spell(eps))));
        file.number("h", FROM_ZERO)
                .ifPresent(h -> input.note("h is not carried over: the solver chooses its own steps"));
        yaml.append("variants:\n");
        long replicates = file.whole("numSimulations", new Range(1, 1e7)).orElse(1);
        if (DoubleStream.of(susceptible, infected, recovered).allMatch(people -> people == Math.rint(people))) {
            yaml.append("  stochastic: {method: gillespie, solver: {}, replicates: ")
                    .append(replicates)
                    .append("}\n");
        } else {
            input.note("the stochastic run is not carried over: it needs whole people");
        }
        if (file.number("B", FROM_ZERO).isPresent()
                || file.number("mu", FROM_ZERO).isPresent()) {
            yaml.append("  vital: {model: sir-vital, ")
                    .append(String.join(", ", values(file, input, "B", "mu")))
                    .append("}\n");
        }
        return yaml.toString();
    }

    private static double susceptible(Settings file, double others) {
        OptionalDouble population = file.number("N", new Range(others, FROM_ZERO.max()));
        double susceptible = file.number("S0", FROM_ZERO)
                .orElseGet(() -> population.orElseThrow(
                                () -> file.error("S0", "this file has neither S0 nor N", "Add one of them."))
                        - others);
        if (population.isPresent()
                && Math.abs(susceptible + others - population.getAsDouble()) > 1e-9 * population.getAsDouble()) {
            throw file.error(
                    "N", "N is not S0 + I0 + R0, which is " + Importer.spell(susceptible + others), "Make them agree.");
        }
        return susceptible;
    }

    private static long days(Settings file, Input input) {
        long start = file.whole("t_start", new Range(-1e6, 1e6)).orElse(0);
        if (start != 0) {
            input.note("t_start is not carried over: it becomes day 0");
        }
        return file.whole("t_end", new Range((double) start, start + 1e6)).orElseGet(() -> {
                    input.note("the file has no t_end, so the scenario runs for 100 days");
                    return start + 100;
                })
                - start;
    }

    private static List<String> values(Settings file, Input input, String... keys) {
        List<String> values = new ArrayList<>();
        for (String key : keys) {
            String name = key.equals("B") ? "births" : key;
            file.number(key, FROM_ZERO)
                    .ifPresentOrElse(
                            value -> values.add(name + ": " + Importer.spell(value)),
                            () -> input.note("the file has no " + key + ", so " + name + " takes the model's default"));
        }
        return values;
    }
}
