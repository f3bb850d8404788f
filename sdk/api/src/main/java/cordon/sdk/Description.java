package cordon.sdk;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a model is: its compartments and their roles, its parameters and its options. Elsewhere in the SDK a compartment
 * is given by its index, which is its place in {@link #compartments()}.
 */
public final class Description {
    private static final Pattern ID = Pattern.compile("[a-z0-9]+(-[a-z0-9]+)*");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");
    private static final Set<String> EXPRESSION_WORDS = Set.of(
            "N", "t", "pi", "force", "exp", "log", "sqrt", "sin", "cos", "min", "max", "all", "start", "schedule");
    private static final Pattern RESULT_COLUMN =
            Pattern.compile("variant|replicate|day|date|group|R0|Rt|infections|doses|(new|cum|day)_.*");

    private final String id;
    private final String title;
    private final List<Compartment> compartments;
    private final List<String> susceptibles;
    private final Set<String> notCounted;
    private final Map<String, String> definitions;
    private final Map<String, String> series;
    private final List<String> infected;
    private final @Nullable String immune;
    private final List<Parameter> parameters;
    private final @Nullable String transmission;
    private final List<Option> options;
    private final Map<String, String> outcomes;
    private final Map<String, String> perInfection;

    private final Map<String, String> example;

    private Description(Builder builder) {
        example = Collections.unmodifiableMap(new LinkedHashMap<>(builder.example));
        id = builder.id;
        title = builder.title;
        compartments = List.copyOf(builder.compartments.values());
        susceptibles = builder.susceptibles.isEmpty()
                ? List.of(compartments.get(0).name())
                : List.copyOf(builder.susceptibles);
        notCounted = Set.copyOf(builder.notCounted);
        definitions = Collections.unmodifiableMap(new LinkedHashMap<>(builder.definitions));
        series = Collections.unmodifiableMap(new LinkedHashMap<>(builder.series));
        infected = List.copyOf(builder.infected);
        immune = builder.immune;
        parameters = List.copyOf(builder.parameters.values());
        transmission = builder.transmission;
        options = List.copyOf(builder.options.values());
        outcomes = Collections.unmodifiableMap(new LinkedHashMap<>(builder.outcomes));
        perInfection = Collections.unmodifiableMap(new LinkedHashMap<>(builder.perInfection));
    }

    /**
     * Begins a description.
     *
     * @param id what a scenario writes after {@code model:}; lower-case letters, digits and hyphens
     * @param title a few words for lists of models
     */
    public static Builder of(String id, String title) {
        require(
                ID.matcher(id).matches(),
                "a model's id has lower-case letters, digits and hyphens, unlike \"" + id + "\"");
        return new Builder(id, title);
    }

    /** Returns what a scenario writes after {@code model:}. */
    public String id() {
        return id;
    }

    /** Returns a few words for lists of models. */
    public String title() {
        return title;
    }

    /** Returns the compartments in the order in which they were declared. */
    public List<Compartment> compartments() {
        return compartments;
    }

    /** Returns the name of the compartment that takes everyone whom a scenario's {@code initial} leaves. */
    public String susceptible() {
        return susceptibles.get(0);
    }

    /** Returns the names of the compartments of people who have never been infected or vaccinated. */
    public List<String> susceptibles() {
        return susceptibles;
    }

    /** Returns whether a compartment holds living people, and so is a part of N and of the population. */
    public boolean isCounted(String compartment) {
        return !notCounted.contains(compartment);
    }

    /** Returns, by name and in order, the expressions that flows, series and later definitions can use by that name. */
    public Map<String, String> definitions() {
        return definitions;
    }

    /** Returns, by name and in order, the expressions that are columns of the results. */
    public Map<String, String> series() {
        return series;
    }

    /** Returns the names of the compartments that hold infected people. R0 and Rt are derived from them. */
    public List<String> infected() {
        return infected;
    }

    /** Returns the name of the compartment that immunity leads to, if there is one. */
    public Optional<String> immune() {
        return Optional.ofNullable(immune);
    }

    /** Returns the parameters in the order in which they were declared. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** Returns the name of the transmission parameter, which a lockdown scales in a stepped model. */
    public Optional<String> transmission() {
        return Optional.ofNullable(transmission);
    }

    /** Returns the options in the order in which they were declared. */
    public List<Option> options() {
        return options;
    }

    /** Returns, by compartment, what entering it is called, for the compartments whose totals are headline figures. */
    public Map<String, String> outcomes() {
        return outcomes;
    }

    /** Returns, by the name of a metric, the compartment whose entries it divides by the number of infections. */
    public Map<String, String> perInfection() {
        return perInfection;
    }

    /** Returns, by address, the values that make a first scenario of this model, spelt in YAML. */
    public Map<String, String> example() {
        return example;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    /** Collects a description. Each method throws {@link IllegalArgumentException} if its argument cannot be used. */
    public static final class Builder {
        // The colour-blind-safe palette of Okabe and Ito, with Paul Tol's wine and indigo in place of yellow and black.
        private static final int[] COLOURS = {0xD55E00, 0xE69F00, 0xCC79A7, 0x56B4E9, 0x882255, 0x332288, 0x777777};

        private final String id;
        private final String title;
        private final Map<String, Compartment> compartments = new LinkedHashMap<>();
        private final List<String> infected = new ArrayList<>();
        private final Map<String, Parameter> parameters = new LinkedHashMap<>();
        private final Map<String, Option> options = new LinkedHashMap<>();
        private final Map<String, String> outcomes = new LinkedHashMap<>();
        private final Map<String, String> perInfection = new LinkedHashMap<>();
        private final List<String> susceptibles = new ArrayList<>();
        private final List<String> notCounted = new ArrayList<>();
        private final Map<String, String> definitions = new LinkedHashMap<>();
        private final Map<String, String> series = new LinkedHashMap<>();
        private @Nullable String immune;
        private @Nullable String transmission;
        private final Map<String, String> example = new LinkedHashMap<>();
        private int coloursUsed;

        private Builder(String id, String title) {
            this.id = id;
            this.title = title;
        }

        /**
         * Adds a susceptible compartment. The first takes everyone whom a scenario's {@code initial} leaves. Without this
         * call, the first compartment has that role.
         */
        public Builder susceptible(String name, String label) {
            susceptibles.add(name);
            return susceptibles.size() == 1 ? add(name, label, 0x0072B2) : compartment(name, label);
        }

        /** Makes a susceptible compartment that was added earlier the one that takes the rest of the population. */
        public Builder takesTheRest(String compartment) {
            require(
                    susceptibles.remove(compartment),
                    "no susceptible compartment \"" + compartment + "\" has been added");
            susceptibles.add(0, compartment);
            return this;
        }

        /** Adds a compartment of infected people, whether or not they are infectious. */
        public Builder infected(String name, String label) {
            infected.add(name);
            return compartment(name, label);
        }

        /** Adds the compartment that immunity leads to. */
        public Builder immune(String name, String label) {
            require(immune == null, "only one compartment can be the immune one");
            immune = name;
            return add(name, label, 0x009E73);
        }

        /** Adds a compartment that has no role, such as the dead. */
        public Builder compartment(String name, String label) {
            return add(name, label, COLOURS[coloursUsed++ % COLOURS.length]);
        }

        /**
         * Says that a compartment added earlier holds no living people, but the dead, water, mosquitoes or a tally. It is
         * left out of N, of the denominator of a force, and of the population.
         */
        public Builder notCounted(String compartment) {
            notCounted.add(declared(compartment).name());
            return this;
        }

        /** Names an expression, as {@link Flow} describes them, for a compartmental model's later expressions to use. */
        public Builder define(String name, String expression) {
            requireUnlikeVariables(name);
            require(definitions.putIfAbsent(name, expression) == null, "the name \"" + name + "\" is defined twice");
            return this;
        }

        /** Adds a column to a compartmental model's results. Its value for everyone is the sum over the groups. */
        public Builder series(String name, String expression) {
            requireUnlikeVariables(name);
            requireNoColumn(name);
            require(series.putIfAbsent(name, expression) == null, "the series \"" + name + "\" is declared twice");
            return this;
        }

        /** Gives a compartment added earlier another colour, as 0xRRGGBB. */
        public Builder colour(String compartment, int colour) {
            compartments.put(
                    compartment,
                    new Compartment(compartment, declared(compartment).label(), colour));
            return this;
        }

        /** Makes the entries into a compartment added earlier a headline figure, with a label such as "Deaths". */
        public Builder outcome(String compartment, String label) {
            outcomes.put(declared(compartment).name(), label);
            return this;
        }

        /** Adds a metric, such as {@code IFR}: all entries into a compartment added earlier over all infections. */
        public Builder perInfection(String metric, String compartment) {
            requireName(metric);
            require(
                    !metric.matches("variant|replicate|group|R0|attack_rate|(peak|final|total)_.*"),
                    "the metric \"" + metric + "\" has a name that is reserved");
            perInfection.put(metric, declared(compartment).name());
            return this;
        }

        /** Adds a parameter. */
        public Builder parameter(Parameter parameter) {
            requireFree(parameter.name());
            parameters.put(parameter.name(), parameter);
            return this;
        }

        /** Adds the transmission parameter, which a lockdown scales in a stepped model. */
        public Builder transmission(Parameter parameter) {
            require(transmission == null, "only one parameter can be the transmission parameter");
            transmission = parameter.name();
            return parameter(parameter);
        }

        /** Adds an option. Only stepped models can read options. */
        public Builder option(Option option) {
            requireName(option.name());
            require(
                    options.putIfAbsent(option.name(), option) == null,
                    "the option \"" + option.name() + "\" is declared twice");
            return this;
        }

        /**
         * Sets a value, spelt in YAML, in the scenario that a new user begins with. Unless told otherwise, that runs for 160
         * days with ten first cases among 100,000 people. An example that sets any initial count gets neither of those two.
         *
         * @param address {@code days}, {@code population}, {@code replicates}, or a key under {@code initial} or
         *     {@code options}, such as {@code initial.I}
         * @param value such as {@code 10}
         */
        public Builder example(String address, String value) {
            require(
                    address.matches("days|population|replicates|(initial|options)\\.[^.]+"),
                    "an example cannot set \"" + address + "\"");
            example.put(address, value);
            return this;
        }

        /** Returns the description. */
        public Description build() {
            require(!compartments.isEmpty(), "a model needs a compartment");
            Description description = new Description(this);
            require(
                    !infected.contains(description.susceptible()),
                    "the susceptible compartment cannot be an infected one");
            require(
                    description.susceptibles.stream().allMatch(description::isCounted),
                    "a susceptible compartment must be counted");
            return description;
        }

        private Builder add(String name, String label, int colour) {
            requireFree(name);
            requireNoColumn(name);
            compartments.put(name, new Compartment(name, label, colour));
            return this;
        }

        private Compartment declared(String name) {
            Compartment compartment = compartments.get(name);
            if (compartment == null) {
                throw new IllegalArgumentException("no compartment \"" + name + "\" has been added");
            }
            return compartment;
        }

        private static void requireNoColumn(String name) {
            require(
                    !RESULT_COLUMN.matcher(name).matches(),
                    "the name \"" + name + "\" is reserved for a column of the results");
        }

        private void requireFree(String name) {
            requireUnlikeVariables(name);
            require(
                    !definitions.containsKey(name) && !series.containsKey(name),
                    "the name \"" + name + "\" is declared twice");
        }

        private void requireUnlikeVariables(String name) {
            requireName(name);
            require(!EXPRESSION_WORDS.contains(name), "the name \"" + name + "\" is reserved");
            require(
                    !compartments.containsKey(name) && !parameters.containsKey(name),
                    "the name \"" + name + "\" is declared twice");
        }

        private static void requireName(String name) {
            require(
                    NAME.matcher(name).matches(),
                    "a name has letters, digits and underscores and begins with a letter, unlike \"" + name + "\"");
        }
    }
}
