package cordon.engine.scenario;

import static java.util.Objects.requireNonNull;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.Groups;
import cordon.engine.model.Strata;
import cordon.sdk.Description;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Who lives in each region, and the initial counts that regions have of their own. It is immutable. */
public final class Residents {
    /** A region and a compartment, by their places. */
    public record Key(int region, int compartment) {}

    /** A region's own count. A group that is NaN in it keeps its part of the scenario's. */
    public record Local(InitialState.Amount amount, Location location) {}

    private final Strata strata;
    private final double[] sizes;
    private final Map<Key, Local> local;

    /** {@code sizes} are by stratum, and are shared. */
    public Residents(Strata strata, double[] sizes, Map<Key, Local> local) {
        this.strata = strata;
        this.sizes = sizes;
        this.local = local;
    }

    public Strata strata() {
        return strata;
    }

    public Map<Key, Local> local() {
        return Collections.unmodifiableMap(local);
    }

    double sizeOf(int stratum) {
        return sizes[stratum];
    }

    /** Returns the size of each group in all regions together. */
    public double[] byGroup() {
        return IntStream.range(0, strata.groups().count())
                .mapToDouble(group -> strata.of(group).mapToDouble(this::sizeOf).sum())
                .toArray();
    }

    /** Returns a region's own count, if it has one, for each of its groups, which have some sizes. */
    public static InitialState.ByGroup byGroup(@Nullable Local count, double[] sizes, boolean whole) {
        if (count != null && count.amount instanceof InitialState.ByGroup given) {
            return given;
        }
        double people = count == null ? Double.NaN : ((InitialState.Total) count.amount).people();
        double[] shares = count == null
                ? Arrays.stream(sizes).map(size -> Double.NaN).toArray()
                : whole
                        ? Apportionment.whole(
                                people,
                                sizes,
                                Arrays.stream(sizes).map(size -> people).toArray())
                        : Apportionment.exact(people, sizes);
        return new InitialState.ByGroup(Arrays.stream(shares).boxed().toList());
    }

    /** Returns these with a region's own count for one group, or spread over {@link Groups#ALL}. */
    Residents with(Key key, int group, double people, boolean whole, Location at) {
        double[] own = Arrays.copyOfRange(sizes, strata.stratum(key.region, 0), strata.stratum(key.region + 1, 0));
        Map<Key, Local> changed = new LinkedHashMap<>(local);
        changed.put(
                key,
                new Local(
                        group == Groups.ALL
                                ? new InitialState.Total(people)
                                : byGroup(local.get(key), own, whole).with(group, people),
                        at));
        return new Residents(strata, sizes, changed);
    }

    /** Spreads counts by compartment and group over the regions by size, and then puts the regions' own in their place. */
    double[] place(Description model, double[] byGroup, boolean whole) {
        int groups = strata.groups().count();
        int compartments = model.compartments().size();
        int susceptible = Scenario.compartment(model.susceptible(), model, Location.of(model.id()));
        double[] counts = new double[compartments * sizes.length];
        double[] room = sizes.clone();
        for (int c = 0; c < compartments; c++) {
            for (int group = 0; group < groups && c != susceptible; group++) {
                spread(model, c, byGroup[c * groups + group], strata.of(group).toArray(), whole, counts, room);
            }
        }
        List<Key> keys = local.keySet().stream()
                .sorted(Comparator.comparing(key -> key.compartment == susceptible))
                .toList();
        for (Key key : keys) {
            for (int group = 0; group < groups && key.compartment != susceptible; group++) {
                if (!(local(key).amount instanceof InitialState.ByGroup given
                        && given.people().get(group).isNaN())) {
                    put(model, key.compartment, strata.stratum(key.region, group), 0, counts, room);
                }
            }
        }
        for (Key key : keys) {
            int[] own = strata.of(strata.part(key.region, Groups.ALL)).toArray();
            if (key.compartment == susceptible) {
                requireTheRest(model, key, own, room);
            } else if (local(key).amount instanceof InitialState.ByGroup given) {
                IntStream.range(0, groups)
                        .filter(group -> !given.people().get(group).isNaN())
                        .forEach(group -> put(
                                model,
                                key.compartment,
                                own[group],
                                given.people().get(group),
                                counts,
                                room));
            } else {
                double people = ((InitialState.Total) local(key).amount).people();
                double left =
                        Arrays.stream(own).mapToDouble(stratum -> room[stratum]).sum();
                double size = Arrays.stream(own).mapToDouble(this::sizeOf).sum();
                if (isCounted(model, key.compartment) && people > left + 1e-13 * size) {
                    throw tooMany(
                            key,
                            size - left + people,
                            "the region " + strata.regions().name(key.region),
                            size);
                }
                spread(model, key.compartment, people, own, whole, counts, room);
            }
            for (int stratum : own) {
                if (room[stratum] < -1e-13 * sizes[stratum]) {
                    throw tooMany(
                            key,
                            sizes[stratum] - room[stratum],
                            strata.describe(stratum).orElseThrow(),
                            sizes[stratum]);
                }
            }
        }
        for (int stratum = 0; stratum < sizes.length; stratum++) {
            counts[susceptible * sizes.length + stratum] =
                    room[stratum] > (whole ? 0 : 1e-13 * sizes[stratum]) ? room[stratum] : 0;
        }
        return counts;
    }

    private Local local(Key key) {
        return requireNonNull(local.get(key));
    }

    /** What is not counted takes no one's room, and can be where no one is. */
    private void spread(
            Description model,
            int compartment,
            double people,
            int[] among,
            boolean whole,
            double[] counts,
            double[] room) {
        if (people == 0) {
            return;
        }
        boolean empty = Arrays.stream(among).allMatch(stratum -> sizes[stratum] == 0);
        double[] weights = Arrays.stream(among)
                .mapToDouble(stratum -> empty ? 1 : sizes[stratum])
                .toArray();
        boolean counted = isCounted(model, compartment);
        double[] shares = whole
                ? Apportionment.whole(
                        people,
                        weights,
                        Arrays.stream(among)
                                .mapToDouble(stratum -> counted ? room[stratum] : people)
                                .toArray())
                : Apportionment.exact(people, weights);
        for (int s = 0; s < among.length; s++) {
            put(model, compartment, among[s], shares[s], counts, room);
        }
    }

    private void put(Description model, int compartment, int stratum, double people, double[] counts, double[] room) {
        int place = compartment * sizes.length + stratum;
        room[stratum] -= isCounted(model, compartment) ? people - counts[place] : 0;
        counts[place] = people;
    }

    private void requireTheRest(Description model, Key key, int[] own, double[] room) {
        double[] rest = Arrays.stream(own).mapToDouble(stratum -> room[stratum]).toArray();
        List<Double> asked = local(key).amount instanceof InitialState.ByGroup given
                ? given.people()
                : List.of(((InitialState.Total) local(key).amount).people());
        double[] found = asked.size() == rest.length
                ? rest
                : new double[] {Arrays.stream(rest).sum()};
        for (int g = 0; g < found.length; g++) {
            if (Math.abs(asked.get(g) - found[g]) > 1e-12 * found[g]) {
                throw new InputException(
                        local(key).location,
                        "this places " + Wording.number(asked.get(g)) + " people in " + model.susceptible()
                                + ", but the other compartments leave " + Wording.number(found[g]) + " in the region "
                                + strata.regions().name(key.region),
                        "Leave " + model.susceptible() + " out, and it takes the rest.");
            }
        }
    }

    private InputException tooMany(Key key, double asked, String whose, double size) {
        return new InputException(
                local(key).location,
                "initial has more people than exist: it places " + Wording.number(asked) + ", but " + whose + " has "
                        + Wording.number(size),
                "Lower this count, or raise the region's people.");
    }

    private static boolean isCounted(Description model, int compartment) {
        return model.isCounted(model.compartments().get(compartment).name());
    }
}
