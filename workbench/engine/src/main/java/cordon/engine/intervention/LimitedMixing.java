package cordon.engine.intervention;

import cordon.engine.model.Commuting;
import cordon.engine.model.Mixing;
import cordon.engine.scenario.Contacts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What lockdowns and limits on travel leave of the mixing. */
final class LimitedMixing {
    private LimitedMixing() {}

    static Mixing of(Contacts contacts, List<ControlMeasure.Lockdown> lockdowns, List<Commuting.Limit> limits) {
        Mixing usual = contacts.mixing();
        Commuting commuting = usual.commuting();
        if (lockdowns.isEmpty() && limits.isEmpty()) {
            return usual;
        }
        if (commuting == null) {
            return new Mixing(usual.groups(), matrix(contacts, lockdowns), null);
        }
        List<ControlMeasure.Lockdown> everywhere = lockdowns.stream()
                .filter(lockdown -> lockdown.regions().isEmpty())
                .toList();
        Map<Integer, List<ControlMeasure.Lockdown>> local = new HashMap<>();
        for (ControlMeasure.Lockdown lockdown : lockdowns) {
            lockdown.regions()
                    .forEach(region -> local.computeIfAbsent(region, key -> new ArrayList<>(everywhere))
                            .add(lockdown));
        }
        double[] elsewhere = matrix(contacts, everywhere);
        double[] byRegion = new double[usual.contacts().length];
        for (int region = 0; region < commuting.regions(); region++) {
            List<ControlMeasure.Lockdown> own = local.get(region);
            System.arraycopy(
                    own == null ? elsewhere : matrix(contacts, own),
                    0,
                    byRegion,
                    region * elsewhere.length,
                    elsewhere.length);
        }
        return new Mixing(usual.groups(), byRegion, limits.isEmpty() ? commuting : commuting.under(limits));
    }

    private static double[] matrix(Contacts contacts, List<ControlMeasure.Lockdown> lockdowns) {
        double[] reduced = new double[contacts.total().length];
        (contacts.settings().isEmpty() ? Map.of("", contacts.total()) : contacts.settings())
                .forEach((setting, matrix) -> {
                    double[] entries = matrix.clone();
                    for (ControlMeasure.Lockdown lockdown : lockdowns) {
                        if (lockdown.setting() == null || lockdown.setting().equals(setting)) {
                            apply(lockdown, entries, contacts.mixing().groups());
                        }
                    }
                    for (int e = 0; e < entries.length; e++) {
                        reduced[e] += entries[e];
                    }
                });
        return reduced;
    }

    private static void apply(ControlMeasure.Lockdown lockdown, double[] matrix, int groups) {
        boolean[] listed = new boolean[groups];
        for (int g = 0; g < groups; g++) {
            listed[g] = lockdown.groups().isEmpty() || lockdown.groups().contains(g);
        }
        for (int i = 0; i < groups; i++) {
            for (int j = 0; j < groups; j++) {
                matrix[i * groups + j] *= listed[i] || listed[j] ? 1 - lockdown.reduce() : 1;
            }
        }
    }
}
