package cordon.engine.model;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The people of a scenario by region and group. A stratum is one group of one region, and is known by its place,
 * {@code region * groups + group}.
 *
 * <p>A part is some strata that results add up: everyone, a group, a region, or one stratum. It too is known by a
 * number. That of everyone is {@link Groups#ALL}, and that of a group in all regions is the group's place.
 */
public record Strata(Groups groups, Regions regions) {
    /** Everyone in one group. */
    public static final Strata ONE = new Strata(Groups.NONE, Regions.NONE);

    /** The names that results give a part. */
    public record Label(String region, String group) {
        public static final Label ALL = new Label("all", "all");

        /** Returns what a chart calls it, such as "north, old". It is empty for everyone. */
        public String title() {
            return Stream.of(region, group).filter(name -> !name.equals("all")).collect(Collectors.joining(", "));
        }
    }

    public int count() {
        return groups.count() * regions.count();
    }

    public boolean hasRegions() {
        return !regions.names().isEmpty();
    }

    public int stratum(int region, int group) {
        return region * groups.count() + group;
    }

    /** Returns the part of a region and a group, either of which may be all. */
    public int part(int region, int group) {
        int count = groups.count();
        if (region == Regions.ALL || !hasRegions()) {
            return group;
        }
        return count
                + region * (count + 1)
                + (group == Groups.ALL || groups.names().isEmpty() ? count : group);
    }

    /** Returns a part's region, or {@link Regions#ALL}. */
    public int region(int part) {
        int count = groups.count();
        return part < count ? Regions.ALL : (part - count) / (count + 1);
    }

    /** Returns a part's group, or {@link Groups#ALL}. */
    public int group(int part) {
        int count = groups.count();
        int group = part < count ? part : (part - count) % (count + 1);
        return group == count ? Groups.ALL : group;
    }

    /** Returns a part's first stratum. The others follow at each {@link #step}, up to the {@link #end}. */
    public int first(int part) {
        return stratum(Math.max(0, region(part)), Math.max(0, group(part)));
    }

    public int step(int part) {
        return group(part) == Groups.ALL ? 1 : groups.count();
    }

    public int end(int part) {
        int region = region(part);
        return region == Regions.ALL ? count() : stratum(region + 1, 0);
    }

    /** Returns the strata of a part. */
    public IntStream of(int part) {
        int end = end(part);
        int step = step(part);
        return IntStream.iterate(first(part), stratum -> stratum < end, stratum -> stratum + step);
    }

    /** Returns the strata in some regions and groups. An empty set stands for all. */
    public int[] within(Set<Integer> someRegions, Set<Integer> someGroups) {
        int[] found = new int
                [(someRegions.isEmpty() ? regions.count() : someRegions.size())
                        * (someGroups.isEmpty() ? groups.count() : someGroups.size())];
        int next = 0;
        for (int region : places(someRegions, regions.count())) {
            for (int group = 0; group < groups.count(); group++) {
                if (someGroups.isEmpty() || someGroups.contains(group)) {
                    found[next++] = stratum(region, group);
                }
            }
        }
        return found;
    }

    /** Returns the parts that results have rows for: those of each region, and then those of all regions together. */
    public int[] reported() {
        int[] ofEach = groups.reported();
        return IntStream.concat(IntStream.range(0, regions.names().size()), IntStream.of(Regions.ALL))
                .flatMap(region -> Arrays.stream(ofEach).map(group -> part(region, group)))
                .toArray();
    }

    public Label label(int part) {
        return new Label(regions.name(region(part)), groups.name(group(part)));
    }

    /** Returns the part with some names, if there is one. */
    public OptionalInt find(Label label) {
        OptionalInt region = label.region().equals("all") ? OptionalInt.of(Regions.ALL) : regions.find(label.region());
        int group = groups.names().indexOf(label.group());
        return region.isEmpty() || (group < 0 && !label.group().equals("all"))
                ? OptionalInt.empty()
                : OptionalInt.of(part(region.getAsInt(), group));
    }

    public String title(int part) {
        return label(part).title();
    }

    /** Returns what a message calls a stratum, unless there is only the one without a name. */
    public Optional<String> describe(int stratum) {
        String group = groups.names().isEmpty() ? "" : "the group " + groups.name(stratum % groups.count());
        String region = hasRegions() ? "the region " + regions.name(stratum / groups.count()) : "";
        return Optional.of(group + (group.isEmpty() || region.isEmpty() ? "" : " of ") + region)
                .filter(words -> !words.isEmpty());
    }

    private static int[] places(Set<Integer> some, int all) {
        int[] places = new int[some.isEmpty() ? all : some.size()];
        Iterator<Integer> listed = some.iterator();
        Arrays.setAll(places, place -> listed.hasNext() ? listed.next() : place);
        Arrays.sort(places);
        return places;
    }
}
