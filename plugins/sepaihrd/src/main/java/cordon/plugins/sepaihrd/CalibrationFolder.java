package cordon.plugins.sepaihrd;

import cordon.sdk.Importer;
import cordon.sdk.Parameter;
import cordon.sdk.Range;
import cordon.sdk.Table;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/** Imports the folder of the original calibration, with its observations and what it fitted. */
@Extension
public final class CalibrationFolder implements Importer {
    private static final String CONTACTS = "contacts.csv";
    private static final String DATA = "processed/processed_data.csv";
    private static final String GUESS = "configuration/initial_guess.txt";
    private static final String BOUNDS = "configuration/param_bounds.txt";
    private static final String FITTED = "configuration/params_to_calibrate.txt";
    private static final LocalDate START = LocalDate.of(2020, 3, 1);
    private static final List<String> GROUPS = List.of("0-29", "30-59", "60-79", "80+");
    private static final List<String> SUFFIXES = List.of("0_30", "30_60", "60_80", "80_plus");
    private static final Range FROM_ZERO = new Range(0, Double.POSITIVE_INFINITY);

    @Override
    public String title() {
        return "a folder with contacts.csv, configuration/ and processed/";
    }

    @Override
    public boolean recognises(Input input) {
        return input.files().containsAll(List.of(CONTACTS, DATA, GUESS));
    }

    @Override
    public String convert(Input input) {
        return new Conversion(input).scenario();
    }

    private static final class Conversion {
        private final Input input;
        private final Settings guess;
        // The scenario's address for each of the old names that has one.
        private final Map<String, String> addresses = new HashMap<>(Map.of("seed_exposed", "initial.E"));
        private final StringBuilder yaml = new StringBuilder();
        private int lastDay;

        Conversion(Input input) {
            this.input = input;
            this.guess = input.settings(GUESS);
        }

        String scenario() {
            yaml.append("parameters:\n");
            for (Parameter parameter : new Sepaihrd().description().parameters()) {
                if (parameter.name().equals("beta") || parameter.name().equals("kappa")) {
                    schedule(parameter);
                } else {
                    constant(parameter);
                }
            }
            observations();
            fit();
            double runUp = guess.number("runup_days", new Range(0, 1e6)).orElse(0);
            if (runUp != Math.floor(runUp)) {
                input.note("runup_days is " + Importer.spell(runUp) + ", and is cut to whole days");
            }
            List<String> multipliers = guess.names().stream()
                    .filter(name -> name.endsWith("0_multiplier")
                            && !guess.numbers(name, FROM_ZERO).isEmpty())
                    .toList();
            if (!multipliers.isEmpty()) {
                input.note(String.join(", ", multipliers) + " are not carried over: "
                        + (runUp >= 1
                                ? "they have no effect once there is a run-up"
                                : "the run begins from seed_exposed alone"));
            }
            input.files().stream()
                    .filter(file -> file.startsWith("configuration/")
                            && !List.of(GUESS, BOUNDS, FITTED).contains(file))
                    .reduce((a, b) -> a + ", " + b)
                    .ifPresent(files ->
                            input.note("the old optimizers' and samplers' settings are not carried over: " + files));
            double seed = guess.number("seed_exposed", FROM_ZERO)
                    .orElseThrow(() -> guess.error(
                            "seed_exposed", "this file has no seed_exposed", "Add the number of first cases."));
            return "model: sepaihrd\nstart: " + START + "\nend: " + START.plusDays(lastDay) + "\nrun_up: " + (int) runUp
                    + "\npopulation: {" + byGroup(this::population) + "}\ncontacts: " + input.keep(CONTACTS)
                    + "\ninitial: {E: " + Importer.spell(seed) + "}\n" + yaml;
        }

        private String population(int group) {
            Table data = input.table(DATA);
            return Importer.spell(IntStream.range(0, data.rows())
                    .mapToObj(row -> data.number(row, "population_" + SUFFIXES.get(group)))
                    .flatMapToDouble(OptionalDouble::stream)
                    .findFirst()
                    .orElseThrow(() -> input.error(
                            DATA,
                            1,
                            "population_" + SUFFIXES.get(group) + " has no value",
                            "Give the group's size in any row.")));
        }

        /** The k-th value holds until the k-th end time. */
        private void schedule(Parameter parameter) {
            String name = parameter.name();
            String key = name + "_end_times";
            List<Double> ends = guess.numbers(key, new Range(0, 1e6));
            if (ends.isEmpty()) {
                throw guess.error(
                        key, "this file has no " + key, "List the day on which each value of " + name + " ends.");
            }
            yaml.append("  ").append(name).append(":\n    schedule:\n");
            for (int k = 0; k < ends.size(); k++) {
                double end = ends.get(k);
                if (end != Math.rint(end) || (k > 0 && end <= ends.get(k - 1))) {
                    throw guess.error(
                            key, key + " must be whole days, each later than the one before", "Correct the list.");
                }
                String old = name + "_" + (k + 1);
                String from = k == 0
                        ? "start"
                        : START.plusDays(ends.get(k - 1).longValue()).toString();
                double value = guess.number(old, parameter.valid())
                        .orElseThrow(() -> guess.error(
                                key, "there is an end time for " + old + ", but no value", "Add " + old + "."));
                yaml.append("      ")
                        .append(from)
                        .append(": ")
                        .append(Importer.spell(value))
                        .append('\n');
                addresses.put(old, name + "." + from);
                lastDay = Math.max(lastDay, (int) end);
            }
        }

        private void constant(Parameter parameter) {
            String name = parameter.name();
            List<String> values = guess.numbers(name, parameter.valid()).stream()
                    .map(Importer::spell)
                    .toList();
            addresses.put(name, name);
            IntStream.range(0, GROUPS.size()).forEach(g -> addresses.put(name + "_" + g, name + "." + GROUPS.get(g)));
            if (values.isEmpty()) {
                input.note("there is no " + name + ", so it takes the model's default");
            } else if (values.size() == 1 || values.size() == GROUPS.size()) {
                yaml.append("  ")
                        .append(name)
                        .append(": ")
                        .append(values.size() == 1 ? values.get(0) : values.toString())
                        .append('\n');
            } else {
                throw guess.error(
                        name,
                        name + " has " + values.size() + " values",
                        "Give one, or one for each of the four age groups.");
            }
        }

        private void observations() {
            String file = input.keep(DATA);
            yaml.append("observations:\n");
            for (List<String> pair : List.of(
                    List.of("new_H", "new_hospitalized_patients_"),
                    List.of("new_ICU", "new_intensive_care_patients_"),
                    List.of("new_D", "new_deceased_"))) {
                yaml.append("  - series: ")
                        .append(pair.get(0))
                        .append("\n    file: ")
                        .append(file)
                        .append("\n    columns:\n");
                IntStream.range(0, GROUPS.size())
                        .forEach(g -> yaml.append("      ")
                                .append(GROUPS.get(g))
                                .append(": ")
                                .append(pair.get(1))
                                .append(SUFFIXES.get(g))
                                .append('\n'));
            }
        }

        private void fit() {
            if (!input.files().containsAll(List.of(BOUNDS, FITTED))) {
                input.note("there is no fit section, for lack of " + BOUNDS + " or " + FITTED);
                return;
            }
            Settings bounds = input.settings(BOUNDS);
            Settings fitted = input.settings(FITTED);
            List<String> fixed = new ArrayList<>();
            yaml.append("fit:\n  parameters:\n");
            for (String name : fitted.names()) {
                List<Double> range = bounds.numbers(name, FROM_ZERO);
                if (!fitted.numbers(name, FROM_ZERO).isEmpty()) {
                    throw fitted.error(name, "this file lists names without values", "Put bounds in " + BOUNDS + ".");
                }
                if (!addresses.containsKey(name)) {
                    fixed.add(name);
                } else if (range.size() != 2 || range.get(0) > range.get(1)) {
                    throw bounds.error(name, name + " needs a lower and then an upper bound", "Give both.");
                } else {
                    yaml.append("    ")
                            .append(addresses.get(name))
                            .append(": ")
                            .append(range.stream().map(Importer::spell).toList())
                            .append('\n');
                }
            }
            if (!fixed.isEmpty()) {
                input.note("these are no longer fitted: " + String.join(", ", fixed));
            }
        }

        private static String byGroup(IntFunction<String> value) {
            return IntStream.range(0, GROUPS.size())
                    .mapToObj(g -> GROUPS.get(g) + ": " + value.apply(g))
                    .collect(Collectors.joining(", "));
        }
    }
}
