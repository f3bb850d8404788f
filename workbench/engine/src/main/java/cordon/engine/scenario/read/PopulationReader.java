package cordon.engine.scenario.read;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.table.AgeBand;
import cordon.engine.io.table.RawTable;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.io.yaml.Sequence;
import cordon.engine.model.CompartmentRoles;
import cordon.engine.model.Groups;
import cordon.engine.model.Regions;
import cordon.engine.model.Strata;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.InitialState;
import cordon.engine.scenario.OptionValues;
import cordon.engine.scenario.Residents;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.scenario.ScenarioSource;
import cordon.engine.scenario.SteppedModelCalls;
import cordon.engine.scenario.format.TableFormat;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code population} and {@code initial}. */
final class PopulationReader {
    private final Mapping root;
    private final Problems problems;
    private final Groups groups;
    private final List<Scalar> sizes;

    private final @Nullable RegionalPeople regional;
    private @Nullable PopulationTable table;

    /** {@code regional} are the people of the regions, if there are any. */
    PopulationReader(Mapping root, ReadContext reading, @Nullable RegionalPeople regional) {
        this.regional = regional;
        this.root = root;
        this.problems = reading.problems;
        if (root.get("population").orElse(null) instanceof Sequence list) {
            throw new InputException(
                    list.location(),
                    "population cannot be a list",
                    "Give one number, or a size for each group by name, such as {young: 60_000, old: 20_000}.");
        }
        boolean replaced = regional != null
                && (!regional.groups.names().isEmpty()
                        || !(root.get("population").orElse(null) instanceof Mapping));
        if (replaced && root.has("population")) {
            problems.warn(
                    root.at("population"),
                    "population is not used, because regions.people takes its place",
                    "Remove it. With regions, it can only give the groups and their shares.");
        }
        if (replaced) {
            groups = requireNonNull(regional).groups;
            sizes = Arrays.stream(regional.byGroup())
                    .mapToObj(size -> Scalar.of(size, root.at("regions")))
                    .toList();
        } else if (root.get("population").orElse(null) instanceof Mapping written) {
            Mapping byGroup = TableReference.isOne(written) ? filed(written, reading) : written;
            if (byGroup.entries().isEmpty() || byGroup.entries().size() > Limits.GROUPS) {
                throw new InputException(
                        root.at("population"), "a population has from 1 to " + Limits.GROUPS + " groups", "");
            }
            groups = new Groups(
                    Problems.each(byGroup.entries(), entry -> entry.key().name("a group")));
            sizes = Problems.each(byGroup.entries(), entry -> entry.value().scalar("the size of " + entry.name()));
        } else {
            groups = Groups.NONE;
            sizes = root.scalarAt("population").stream().toList();
        }
        if (Arrays.stream(sizes(false)).sum() == 0 && regional != null && !replaced) {
            throw new InputException(
                    root.at("population"), "the shares of the groups are all 0", "At least one must be more.");
        }
        Stream<Scalar> placed = root.get("initial").stream()
                .flatMap(node -> node instanceof Mapping counts ? counts.entries().stream() : Stream.empty())
                .flatMap(count -> count.value() instanceof Scalar people ? Stream.of(people) : Stream.empty());
        Stream.concat(
                        table == null && regional == null ? sizes.stream() : Stream.empty(),
                        placed.filter(people -> people.text().endsWith("00")))
                .forEach(size -> warnOfThousands(size, problems));
    }

    static void warnOfThousands(Scalar people, Problems problems) {
        if (people.text().matches("[1-9]\\d{0,2}\\.\\d{3}")) {
            problems.warn(
                    people.location(),
                    people.text() + " is read as " + Wording.number(people.number("people")) + " people",
                    "If the point marks thousands, write " + people.text().replace('.', '_') + ".");
        }
    }

    /** Returns the groups of a table, with their sizes, as if they had been typed in. */
    private Mapping filed(Mapping keys, ReadContext reading) {
        keys.allowOnly(TableFormat.POPULATION.names(), "a population with \"file\"");
        TableReference name = TableReference.in(keys, "population");
        RawTable cells = reading.cells(name, sheet -> sheet.names(PopulationRows.named(keys)) && sheet.hasNumbers());
        PopulationTable people = reading.remembered(
                List.of(cells.source(), keys),
                PopulationTable.class,
                remarks -> new PopulationTable(cells, keys, name.decimalMark(), remarks));
        table = people;
        Map<Scalar, Double> bySize = keys.has("groups") ? new LinkedHashMap<>() : people.byLabel();
        if (keys.has("groups")) {
            List<Scalar> labels = Problems.each(keys.itemsAt("groups"), label -> label.scalar("a group"));
            List<AgeBand> bands = AgeBand.list(labels);
            IntStream.range(0, bands.size())
                    .forEach(g -> bySize.put(
                            labels.get(g), people.in(bands.get(g), labels.get(g).location(), problems)));
            people.warnOfTheRest(bands, keys.at("groups"), problems);
        }
        return new Mapping(
                bySize.entrySet().stream()
                        .map(group -> new Mapping.Entry(
                                group.getKey(),
                                Scalar.of(
                                        finite(group.getValue()), group.getKey().location())))
                        .toList(),
                keys.location());
    }

    // A sum that has overflowed is then refused like any number that is too large.
    private static double finite(double people) {
        return Math.min(people, Double.MAX_VALUE);
    }

    /** Returns the table that the population came from, if any. */
    Optional<PopulationTable> table() {
        return Optional.ofNullable(table);
    }

    Groups groups() {
        return groups;
    }

    Strata strata() {
        return new Strata(groups, regional == null ? Regions.NONE : regional.regions);
    }

    /** Returns each group's size, of which there is none if the scenario gives no population. */
    double[] sizes(boolean whole) {
        return Problems.each(sizes, size -> people(size, "population", whole)).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    /** The options are null if they are at fault, and then the initial counts are checked as far as they can be. */
    InitialState initial(
            ScenarioModel model,
            boolean wholeByMethod,
            @Nullable OptionValues options,
            LocalReader local,
            List<ValueChange> refinements,
            List<ValueChange> varied) {
        Description description = model.description();
        boolean whole = wholeByMethod;
        OptionalLong settled = OptionalLong.empty();
        if (model instanceof ScenarioModel.Stepped stepped) {
            if (!groups.names().isEmpty()) {
                throw new InputException(
                        root.at("population"),
                        "the model " + description.id() + " has no groups",
                        "Give the population as one number, or choose a compartmental model.");
            }
            SteppedModelCalls calls = new SteppedModelCalls(stepped, new ScenarioSource(root));
            whole = options != null && calls.ask(plugin -> plugin.wholePeople(options));
            settled = options == null ? settled : calls.ask(plugin -> plugin.population(options));
        }
        Residents residents = regional == null ? null : local.residents(regional.sizes(sizes(false), whole), whole);
        double[] population = residents == null ? population(whole, settled) : residents.byGroup();
        Map<String, InitialState.Amount> given = amounts(description, whole);
        if (population == null && given.isEmpty() && options != null) {
            throw new InputException(
                    root.location(),
                    "the scenario has no people",
                    "Add a population, such as population: 100_000, or count everyone under \"initial\".");
        }
        double placed = given.entrySet().stream()
                .filter(count -> description.isCounted(count.getKey()))
                .map(Map.Entry::getValue)
                .mapToDouble(amount -> amount instanceof InitialState.Total spread ? spread.people() : 0)
                .sum();
        if (settled.isPresent() && placed > (double) settled.getAsLong()) {
            throw new InputException(
                    root.at("initial"),
                    "initial has more people than exist: it places " + Wording.number(placed)
                            + ", but the grid or graph is too small, with room for " + settled.getAsLong(),
                    "Lower initial, or make more room under options.");
        }
        List<String> variedCounts = varied.stream()
                .map(change -> change.address().segments())
                .filter(path -> path.size() > 1 && path.get(0).equals("initial"))
                .map(path -> path.get(1))
                .toList();
        if (population != null && !variedCounts.isEmpty() && !variedCounts.contains(description.susceptible())) {
            given.remove(description.susceptible());
        }
        InitialState initial = residents == null
                ? new InitialState(description, groups, population, whole, given, root.at("initial"))
                : new InitialState(description, residents, whole, given, root.at("initial"));
        for (ValueChange change : refinements) {
            Address address = change.address();
            if (address.section().equals("initial")) {
                String group = String.join(
                        ".", address.segments().subList(2, address.segments().size()));
                initial = initial.with(
                        Scenario.compartment(address.segments().get(1), model.description(), address.location()),
                        groups.index(group, address.location()),
                        change.value().scalar(address.text()).number(address.text()),
                        address.location());
            }
        }
        warnOfShares(model, initial);
        return initial;
    }

    /** Less than one infected person is a usual way to begin early. Less than one of any other kind is not. */
    private void warnOfShares(ScenarioModel model, InitialState initial) {
        Description description = model.description();
        double people = initial.size(Groups.ALL);
        for (int c = 0; people >= 1000 && c < description.compartments().size(); c++) {
            String name = description.compartments().get(c).name();
            double count = initial.count(c, Groups.ALL);
            boolean infected = model instanceof ScenarioModel.Compartmental own
                    ? new CompartmentRoles(own.flows()).holdsInfection(c)
                    : description.infected().contains(name);
            if (count > 0
                    && count < 1
                    && !infected
                    && description.isCounted(name)
                    && !name.equals(description.susceptible())) {
                problems.warn(
                        root.section("initial").at(name),
                        "initial gives " + name + " " + Wording.number(count)
                                + " of one person, not that share of the population",
                        "initial counts people. For that share of " + Wording.figure(people) + ", write " + name + ": "
                                + Math.round(count * people) + ".");
            }
        }
    }

    private double @Nullable [] population(boolean whole, OptionalLong settled) {
        double[] stated = sizes(whole);
        if (settled.isEmpty()) {
            return stated.length == 0 ? null : stated;
        }
        if (stated.length > 0 && stated[0] != (double) settled.getAsLong()) {
            throw new InputException(
                    sizes.get(0).location(),
                    "the population is " + Wording.number(stated[0])
                            + ", but the model's options make room for exactly " + settled.getAsLong(),
                    "Leave \"population\" out, or change the options.");
        }
        return new double[] {(double) settled.getAsLong()};
    }

    private Map<String, InitialState.Amount> amounts(Description model, boolean whole) {
        List<String> names =
                model.compartments().stream().map(Compartment::name).toList();
        return Problems.each(root.section("initial").entries(), entry -> {
                    if (!names.contains(entry.name())) {
                        throw new InputException(
                                entry.key().location(),
                                "the model has no compartment " + Wording.quote(entry.name()),
                                Suggestion.among(entry.name(), names));
                    }
                    return Map.entry(entry.name(), amount(entry.value(), "initial." + entry.name(), groups, whole));
                })
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Reads the people of one compartment: a number to be spread, or one for each group. */
    static InitialState.Amount amount(Node written, String what, Groups groups, boolean whole) {
        return written instanceof Scalar
                ? new InitialState.Total(people(written.scalar(what), what, whole))
                : new InitialState.ByGroup(Arrays.stream(GroupValuesReader.read(
                                written, what, groups, value -> people(value, what, whole), OptionalDouble.of(0)))
                        .boxed()
                        .toList());
    }

    private static double people(Scalar value, String what, boolean whole) {
        return InitialState.checked(value.number(what), whole, what, value.location());
    }
}
