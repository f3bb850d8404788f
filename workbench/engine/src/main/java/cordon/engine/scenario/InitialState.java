package cordon.engine.scenario;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.model.Regions;
import cordon.engine.model.Strata;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import cordon.sdk.Range;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Who is in which compartment on the first simulated day. It is immutable. */
public final class InitialState {
    /** The most people that can be counted one by one in a double. */
    public static final Range PEOPLE = new Range(0, 9e15);

    /** What a scenario says of one compartment. */
    public sealed interface Amount {}

    /** People to be spread by group size. */
    public record Total(double people) implements Amount {}

    /** People in each group. */
    public record ByGroup(List<Double> people) implements Amount {
        /** Returns this with another number in one group. */
        public ByGroup with(int group, double other) {
            return new ByGroup(IntStream.range(0, people.size())
                    .mapToObj(g -> g == group ? other : people.get(g))
                    .toList());
        }
    }

    private final Description model;
    private final Groups groups;
    private final double @Nullable [] population;
    private final boolean whole;
    private final Map<String, Amount> given;
    private final @Nullable Residents residents;
    private final Strata strata;

    // By compartment and group, before they are spread over any regions.
    private final double[] counts;
    private final double[] byStratum;

    /**
     * Places the people, and reports at {@code at} if they do not add up.
     *
     * @param population the size of each group, or null if it is the sum of what is given
     * @param whole whether people come whole
     */
    public InitialState(
            Description model,
            Groups groups,
            double @Nullable [] population,
            boolean whole,
            Map<String, Amount> given,
            Location at) {
        this(model, groups, population, whole, given, null, at);
    }

    /** Places the people of regions. */
    public InitialState(Description model, Residents residents, boolean whole, Map<String, Amount> given, Location at) {
        this(model, residents.strata().groups(), residents.byGroup(), whole, given, residents, at);
    }

    private InitialState(
            Description model,
            Groups groups,
            double @Nullable [] population,
            boolean whole,
            Map<String, Amount> given,
            @Nullable Residents residents,
            Location at) {
        this.residents = residents;
        this.strata = residents == null ? new Strata(groups, Regions.NONE) : residents.strata();
        this.model = model;
        this.groups = groups;
        this.population = population == null ? null : population.clone();
        this.whole = whole;
        this.given = Map.copyOf(given);
        this.counts = new double[model.compartments().size() * groups.count()];
        place(at);
        this.byStratum = residents == null ? counts : residents.place(model, counts, whole);
    }

    /** Returns a number of people that is in range, and whole if it must be. */
    public static double checked(double people, boolean whole, String what, Location at) {
        if (people < 0 || !PEOPLE.contains(people)) {
            throw new InputException(
                    at, what + " cannot be " + Wording.number(people), "Give a number of people from 0 to 9e15.");
        }
        if (whole && people != Math.rint(people)) {
            throw new InputException(Problem.notWhole(
                    at,
                    what,
                    " of people, not " + Wording.number(people),
                    "This model or method counts people one by one."));
        }
        return people;
    }

    /** Returns the people of compartment c and stratum s at {@code c * strata + s}. */
    public double[] counts() {
        return byStratum.clone();
    }

    public boolean wholePeople() {
        return whole;
    }

    /** Returns the people of a part who are in a compartment. */
    public double count(int compartment, int part) {
        return strata.of(part)
                .mapToDouble(stratum -> byStratum[compartment * strata.count() + stratum])
                .sum();
    }

    /** Returns the counts that regions have of their own. */
    public Map<Residents.Key, Residents.Local> local() {
        return residents == null ? Map.of() : residents.local();
    }

    public double sizeOf(int stratum) {
        return residents == null ? size(stratum) : residents.sizeOf(stratum);
    }

    /** Returns what {@code initial} itself puts in a compartment, for one group or for {@link Groups#ALL}. */
    public double written(int compartment, int group) {
        int first = compartment * groups.count();
        return group == Groups.ALL
                ? Arrays.stream(counts, first, first + groups.count()).sum()
                : counts[first + group];
    }

    /** Returns the size of a part of the people. */
    public double size(int part) {
        if (residents != null && strata.region(part) != Regions.ALL) {
            return strata.of(part).mapToDouble(residents::sizeOf).sum();
        }
        if (population != null) {
            return part == Groups.ALL ? Arrays.stream(population).sum() : population[part];
        }
        return IntStream.range(0, counts.length)
                .filter(c -> model.isCounted(model.compartments().get(c).name()))
                .mapToDouble(c -> counts[c])
                .sum();
    }

    /** Returns a copy with another number in a compartment, for one group or spread over {@link Groups#ALL}. The susceptible take the rest of a population that is given. */
    public InitialState with(int index, int group, double people, Location at) {
        String compartment = model.compartments().get(index).name();
        checked(people, whole, "initial." + compartment, at);
        Map<String, Amount> changed = new HashMap<>(given);
        if (population != null) {
            changed.remove(model.susceptible());
        }
        changed.put(
                compartment,
                group == Groups.ALL
                        ? new Total(people)
                        : new ByGroup(IntStream.range(0, groups.count())
                                .mapToObj(g -> g == group ? people : written(index, g))
                                .toList()));
        return new InitialState(model, groups, population, whole, changed, residents, at);
    }

    /** Returns a copy in which a region has its own number in a compartment, for one group or spread over {@link Groups#ALL}. */
    public InitialState with(Residents.Key key, int group, double people, Location at) {
        checked(
                people,
                whole,
                "initial." + model.compartments().get(key.compartment()).name(),
                at);
        return new InitialState(
                model,
                groups,
                population,
                whole,
                given,
                requireNonNull(residents).with(key, group, people, whole, at),
                at);
    }

    private void place(Location at) {
        double asked = 0;
        for (Compartment compartment : model.compartments()) {
            Amount amount = given.get(compartment.name());
            asked += amount != null && model.isCounted(compartment.name()) ? total(amount) : 0;
        }
        double[] sizes = population == null ? new double[] {asked} : population;
        checkRoom(asked, Arrays.stream(sizes).sum(), Groups.ALL, at);
        double[] room = sizes.clone();
        // What is given by group goes first, so that whole people who are spread can go where there is room.
        placeEach(ByGroup.class, sizes, room);
        placeEach(Total.class, sizes, room);
        int susceptible =
                model.compartments().stream().map(Compartment::name).toList().indexOf(model.susceptible());
        for (int g = 0; g < groups.count(); g++) {
            checkRoom(sizes[g] - room[g], sizes[g], g, at);
            if (!given.containsKey(model.susceptible())) {
                counts[susceptible * groups.count() + g] = room[g] > slack(sizes[g]) ? room[g] : 0;
            } else if (room[g] > slack(sizes[g])) {
                throw new InputException(
                        at,
                        "initial places " + Wording.number(sizes[g] - room[g]) + " people, but " + whose(g) + " has "
                                + Wording.number(sizes[g]),
                        "Leave " + model.susceptible() + " out, and it takes the rest.");
            }
        }
    }

    private void placeEach(Class<? extends Amount> kind, double[] sizes, double[] room) {
        for (int c = 0; c < model.compartments().size(); c++) {
            String name = model.compartments().get(c).name();
            Amount amount = given.get(name);
            if (amount != null && kind.isInstance(amount)) {
                double[] shares = amount instanceof ByGroup byGroup
                        ? byGroup.people().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray()
                        : model.isCounted(name)
                                ? spread(total(amount), sizes, room)
                                : spreadUncounted(total(amount), sizes);
                System.arraycopy(shares, 0, counts, c * groups.count(), groups.count());
                Arrays.setAll(room, g -> model.isCounted(name) ? room[g] - shares[g] : room[g]);
            }
        }
    }

    private String whose(int group) {
        return group == Groups.ALL || groups.names().isEmpty() ? "the population" : "the group " + groups.name(group);
    }

    private double[] spread(double people, double[] sizes, double[] room) {
        return whole ? Apportionment.whole(people, sizes, room) : Apportionment.exact(people, sizes);
    }

    /** What is not counted takes no one's room, and can be where no one is. */
    private double[] spreadUncounted(double amount, double[] sizes) {
        boolean empty = Arrays.stream(sizes).sum() == 0;
        return spread(
                amount,
                Arrays.stream(sizes).map(size -> empty ? 1 : size).toArray(),
                Arrays.stream(sizes).map(size -> amount).toArray());
    }

    private void checkRoom(double asked, double size, int group, Location at) {
        if (asked > size + slack(size)) {
            throw new InputException(
                    at,
                    "initial has more people than exist: it places " + Wording.number(asked) + ", but " + whose(group)
                            + " has " + Wording.number(size),
                    "Lower initial, or raise the population.");
        }
    }

    /** Returns what rounding in the sums may explain. */
    private double slack(double size) {
        return whole ? 0 : 1e-13 * size;
    }

    private static double total(Amount amount) {
        return amount instanceof Total spread
                ? spread.people()
                : ((ByGroup) amount)
                        .people().stream().mapToDouble(Double::doubleValue).sum();
    }
}
