package cordon.engine.scenario;

import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.problem.SourceText;
import cordon.engine.problem.Suggestion;
import cordon.engine.problem.Wording;
import cordon.engine.yaml.Mapping;
import cordon.sdk.Compartment;
import cordon.sdk.Description;
import java.util.List;
import java.util.Map;

/**
 * Everything that one variant of a scenario file says, checked and with defaults filled in.
 *
 * @param variant the variant's name, or {@link #BASELINE}
 * @param written the YAML with this variant's changes, which knows where each value stands
 */
public record Scenario(
        String name,
        String variant,
        ScenarioModel model,
        Calendar calendar,
        Groups groups,
        Contacts contacts,
        ScenarioNumbers numbers,
        OptionValues options,
        Method method,
        int replicates,
        long seed,
        List<SourceText> scripts,
        List<Observation> observations,
        Mapping written) {
    public static final String BASELINE = "baseline";

    public Description description() {
        return model.description();
    }

    public InitialState initial() {
        return numbers.initial();
    }

    public Map<String, Double> inputs() {
        return numbers.inputs();
    }

    /** Returns the model and the days in a few words. */
    public String caption() {
        String days = calendar.date(0)
                .map(start -> start + " to " + start.plusDays(calendar.lastDay()))
                .orElse("days 0 to " + calendar.lastDay());
        return (model.installed().isPresent() ? "model " + description().id() : "its own model") + ", " + days
                + (replicates > 1 ? ", " + Wording.count(replicates, "replicate") : "");
    }

    /** Returns a copy with other parameters, initial counts or inputs. */
    public Scenario with(ScenarioNumbers changed) {
        return new Scenario(
                name,
                variant,
                model,
                calendar,
                groups,
                contacts,
                changed,
                options,
                method,
                replicates,
                seed,
                scripts,
                observations,
                written);
    }

    /** Returns a compartment's place, or reports that the model lacks it. */
    public int compartment(String name, Location at) {
        return compartment(name, description(), at);
    }

    /** Returns a compartment's place, or reports that a model lacks it. */
    public static int compartment(String name, Description model, Location at) {
        List<Compartment> compartments = model.compartments();
        for (int c = 0; c < compartments.size(); c++) {
            if (compartments.get(c).name().equals(name)) {
                return c;
            }
        }
        throw new InputException(
                at,
                "the model has no compartment " + Wording.quote(name),
                Suggestion.among(
                        name, compartments.stream().map(Compartment::name).toList()));
    }
}
