package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problems;
import cordon.engine.io.table.AgeBand;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of the contact matrices, and how they merge into the groups. Without bands, they are the groups. */
final class ContactBands {
    private static final int NO_GROUP = -1;

    final List<String> labels;
    final double[] sizes;
    private final int[] groupOf;
    private final int groups;

    ContactBands(Mapping root, PopulationReader population, Problems problems) {
        groups = population.groups().count();
        if (!root.has("contact_bands")) {
            labels = IntStream.range(0, groups)
                    .mapToObj(population.groups()::name)
                    .toList();
            sizes = population.sizes(false);
            groupOf = new int[0];
            return;
        }
        Location at = root.at("contact_bands");
        PopulationTable table = population
                .table()
                .orElseThrow(() -> new InputException(
                        at,
                        "merging contact_bands needs the people in each band",
                        (population.strata().hasRegions()
                                        ? "Give a matrix with a row for each group, and no contact_bands. Or give regions.people one size for each region, and take the groups"
                                        : "Take the population")
                                + " from a table of ages: population: {file: ages.csv, groups: [0-19, 20-64, 65+]}"));
        List<Scalar> written = Problems.each(root.itemsAt("contact_bands"), label -> label.scalar("a band"));
        List<AgeBand> bands = AgeBand.list(written);
        List<AgeBand> ages = AgeBand.list(population.groups().names().stream()
                .map(name -> new Scalar(name, true, root.at("population")))
                .toList());
        labels = written.stream().map(Scalar::text).toList();
        sizes = new double[bands.size()];
        groupOf = new int[bands.size()];
        for (int b = 0; b < bands.size(); b++) {
            AgeBand band = bands.get(b);
            groupOf[b] = IntStream.range(0, groups)
                    .filter(g -> ages.get(g).overlaps(band))
                    .findFirst()
                    .orElse(NO_GROUP);
            if (groupOf[b] != NO_GROUP && !ages.get(groupOf[b]).holds(band)) {
                throw new InputException(
                        written.get(b).location(),
                        "the band " + band + " lies partly in the group " + ages.get(groupOf[b]),
                        "Choose groups that begin and end where bands do.");
            }
            sizes[b] =
                    groupOf[b] == NO_GROUP ? 0 : table.in(band, written.get(b).location(), problems);
        }
        for (AgeBand group : ages) {
            if (bands.stream()
                            .filter(group::holds)
                            .mapToInt(band -> band.to() - band.from() + 1)
                            .sum()
                    != group.to() - group.from() + 1) {
                throw new InputException(
                        at,
                        "these bands do not cover all the ages of the group " + group,
                        "List every row of the matrices, and write the last as open, such as 75+.");
            }
        }
    }

    /** Returns a matrix by group: the contacts with all of a group's bands, averaged over the people of another. */
    double[] merge(double[] matrix) {
        if (groupOf.length == 0) {
            return matrix;
        }
        double[] merged = new double[groups * groups];
        for (int a = 0; a < groups; a++) {
            int group = a;
            int[] own = IntStream.range(0, sizes.length)
                    .filter(band -> groupOf[band] == group)
                    .toArray();
            double people = IntStream.of(own).mapToDouble(band -> sizes[band]).sum();
            for (int i : own) {
                for (int j = 0; j < sizes.length; j++) {
                    if (groupOf[j] != NO_GROUP) {
                        merged[a * groups + groupOf[j]] +=
                                (people == 0 ? 1.0 / own.length : sizes[i] / people) * matrix[i * sizes.length + j];
                    }
                }
            }
        }
        return merged;
    }
}
