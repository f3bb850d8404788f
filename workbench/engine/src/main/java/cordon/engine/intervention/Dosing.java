package cordon.engine.intervention;

import cordon.engine.scenario.Scenario;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What is known of a policy's vaccinations before it runs. Compartments go by their place.
 *
 * @param failingIn where a dose can fail, in rising order
 * @param leadingTo where effective doses lead
 */
public record Dosing(List<Integer> failingIn, Set<Integer> leadingTo) {
    public static final Dosing NONE = new Dosing(List.of(), Set.of());

    /** Returns what some campaigns do. */
    public static Dosing of(List<ControlMeasure.Vaccination> campaigns, Scenario scenario) {
        return new Dosing(
                campaigns.stream()
                        .filter(campaign -> campaign.efficacy() < 1)
                        .flatMap(campaign -> campaign.offeredIn(scenario).stream())
                        .distinct()
                        .sorted()
                        .toList(),
                campaigns.stream().map(ControlMeasure.Vaccination::to).collect(Collectors.toSet()));
    }

    /** Returns this with what blocks may add, which only their text tells. */
    public Dosing withBlocks(Scenario scenario, boolean namesEfficacy, boolean namesAmong) {
        Description model = scenario.description();
        List<String> names =
                model.compartments().stream().map(Compartment::name).toList();
        return new Dosing(
                IntStream.range(0, namesEfficacy ? names.size() : 0)
                        .filter(c -> namesAmong || model.susceptibles().contains(names.get(c)))
                        .boxed()
                        .toList(),
                leadingTo.isEmpty()
                        ? model.immune().stream().map(names::indexOf).collect(Collectors.toSet())
                        : leadingTo);
    }
}
