package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Ageing;
import cordon.engine.model.FlowSystem;
import cordon.engine.model.Groups;
import cordon.engine.model.ParsedFlow;
import cordon.engine.model.Stages;
import cordon.engine.model.Strata;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.scenario.format.ScenarioFormat;
import cordon.sdk.Range;
import java.util.Arrays;
import java.util.List;

/** Reads {@code stages} and {@code between_groups}, which a scenario adds to any compartmental model. */
final class StagesReader {
    private static final int MOST_STATES = 2000;

    private StagesReader() {}

    static ScenarioModel read(Mapping root, ScenarioModel model, Strata strata) {
        if (model instanceof ScenarioModel.Compartmental own) {
            return new ScenarioModel.Compartmental(
                    own.flows(),
                    Stages.divide(own.flows(), stages(root, own.flows())),
                    ageing(root, strata.groups()).inEach(strata),
                    own.installed(),
                    own.location());
        }
        for (String key : List.of("stages", "between_groups")) {
            if (root.has(key)) {
                throw new InputException(
                        root.at(key),
                        "the model " + model.description().id() + " advances by its own rule, so it takes no " + key,
                        "Remove this, or choose a compartmental model.");
            }
        }
        return model;
    }

    private static int[] stages(Mapping root, FlowSystem system) {
        int[] counts = new int[system.compartments().size()];
        Arrays.fill(counts, 1);
        Problems.each(root.section("stages").entries(), entry -> {
            int compartment = Scenario.compartment(
                    entry.name(), system.description(), entry.key().location());
            String what = "stages." + entry.name();
            counts[compartment] = (int) entry.value().scalar(what).whole(what, 1, Limits.STAGES);
            for (ParsedFlow exit : counts[compartment] > 1 ? system.flows() : List.<ParsedFlow>of()) {
                if (exit.from() == compartment
                        && (exit.transmission() || !exit.written().perPerson())) {
                    throw new InputException(
                            entry.key().location(),
                            entry.name() + " has no stay to divide into stages: " + exit.label() + " is a "
                                    + (exit.transmission() ? "transmission" : "total"),
                            "Stages are for a compartment that people leave at rates per person, such as a latent one.");
                }
            }
            return compartment;
        });
        if (Arrays.stream(counts).sum() > MOST_STATES) {
            throw new InputException(
                    root.at("stages"),
                    "a model can have " + Wording.count(MOST_STATES, "stage") + " in all",
                    "Take fewer.");
        }
        return counts;
    }

    private static Ageing ageing(Mapping root, Groups groups) {
        return new Ageing(Problems.each(root.itemsAt("between_groups"), item -> {
            String owner = "a move between groups";
            Mapping move = item.mapping(owner);
            move.allowOnly(ScenarioFormat.BETWEEN_GROUPS.names(), owner);
            Scalar from = move.required("from", owner, "young").scalar("from");
            Scalar to = move.required("to", owner, "old").scalar("to");
            if (from.text().equals(to.text())) {
                throw new InputException(
                        to.location(), "this leads from " + from.text() + " to itself", "Name another group.");
            }
            return new Ageing.Move(
                    groups.index(from.text(), from.location()),
                    groups.index(to.text(), to.location()),
                    move.required("rate", owner, "0.0002")
                            .scalar("rate")
                            .number("rate", new Range(0, Double.POSITIVE_INFINITY)));
        }));
    }
}
