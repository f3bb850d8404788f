package cordon.engine.scenario.read;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.map.RegionShapes;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.CompartmentRoles;
import cordon.engine.model.ParsedFlow;
import cordon.engine.model.expression.Expression;
import cordon.engine.scenario.Contacts;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.scenario.format.RegionsFormat;
import java.util.List;
import java.util.Optional;

/** Reads {@code regions}, other than the values under {@code local}. */
final class RegionsReader {
    final RegionalPeople people;

    private final ReadContext reading;
    private final Mapping root;
    private final Mapping keys;

    RegionsReader(Mapping root, ReadContext reading) {
        this.reading = reading;
        this.root = root;
        this.keys = root.section("regions");
        keys.allowOnly(RegionsFormat.REGIONS.names(), "regions");
        this.people =
                RegionalPeople.read(keys.required("people", "regions", "{north: 60_000, south: 40_000}"), reading);
    }

    /** Returns the keys of a file, which may be given by its name alone. */
    static Mapping withFile(Node written) {
        return written instanceof Mapping keys
                ? keys
                : new Mapping(
                        List.of(new Mapping.Entry(new Scalar("file", false, written.location()), written)),
                        written.location());
    }

    /** Returns some contacts as they are made across the regions. */
    Contacts across(Contacts contacts, ScenarioModel model) {
        if (!(model instanceof ScenarioModel.Compartmental own)) {
            throw new InputException(
                    root.at("regions"),
                    "regions need a compartmental model, and "
                            + model.description().id() + " advances by its own rule",
                    "Remove them, or choose a compartmental model.");
        }
        if ((long) people.regions.count() * contacts.total().length > Limits.REGIONAL_CONTACTS) {
            throw new InputException(
                    root.at("regions"),
                    "the regions times the square of the groups must be at most "
                            + Wording.figure(Limits.REGIONAL_CONTACTS),
                    "Take fewer groups, or fewer regions.");
        }
        if (keys.has("commuting")) {
            own.flows().flows().stream()
                    .filter(flow -> flow.transmission()
                            && !flow.usesForce()
                            && flow.people()
                                    .anyPart(part -> part instanceof Expression.Count count
                                            && new CompartmentRoles(own.flows()).holdsInfection(count.compartment())
                                            && own.description()
                                                    .isCounted(own.flows()
                                                            .compartments()
                                                            .get(count.compartment()))))
                    .map(ParsedFlow::label)
                    .findFirst()
                    .or(() -> Optional.of("the model")
                            .filter(whole -> own.flows().sources().isEmpty()))
                    .ifPresent(which -> reading.problems.warn(
                            keys.at("commuting"),
                            which + " does not use force(), so commuters do not carry that infection between regions",
                            "Write a transmission's rate as in beta * force(I), or remove commuting."));
        }
        double timeAway = RegionsFormat.TIME_AWAY.in(keys, "time_away").orElse(RegionsFormat.USUAL_TIME_AWAY);
        return contacts.across(Commuters.read(keys.get("commuting"), people.regions, reading)
                .shares(people, timeAway, keys.at("commuting"), reading.problems));
    }

    RegionShapes shapes() {
        return keys.get("map")
                .map(written -> RegionShapesReader.read(written, people.regions, reading))
                .orElse(RegionShapes.NONE);
    }
}
