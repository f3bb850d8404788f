package cordon.plugins.sbml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What one reaction does.
 *
 * @param stoichiometry how much each species gains, or loses, for a unit of the rate
 */
record Changes(Formula rate, Map<String, Formula> stoichiometry) {
    /** Returns those of the reactions that change a species. */
    static List<Changes> ofReactions(SbmlModel model) {
        List<Changes> all = new ArrayList<>();
        for (Element reaction : model.reactions) {
            Map<String, Formula> net = new LinkedHashMap<>();
            reaction.list("listOfReactants").forEach(part -> add(model, reaction, part, -1, net));
            reaction.list("listOfProducts").forEach(part -> add(model, reaction, part, 1, net));
            net.replaceAll((id, amount) -> amount.names().isEmpty() ? Formula.of(model.initial(amount)) : amount);
            net.values().removeIf(Formula.of(0)::equals);
            if (!net.isEmpty()) {
                all.add(new Changes(model.rate(reaction), net));
            }
        }
        return all;
    }

    private static void add(SbmlModel model, Element reaction, Element part, int sign, Map<String, Formula> net) {
        String id = part.get("species");
        if (model.reacts(id)) {
            Formula amount = part.child("stoichiometryMath")
                    .map(math -> model.math(math, reaction))
                    .orElseGet(() -> part.id().isEmpty()
                            ? Formula.of(part.number("stoichiometry").orElse(1))
                            : named(model, part.id()));
            String factor = model.symbol(id).get("conversionFactor").isEmpty()
                    ? model.model.get("conversionFactor")
                    : model.symbol(id).get("conversionFactor");
            net.merge(
                    id,
                    amount.times(Formula.of(sign))
                            .times(factor.isEmpty() ? Formula.of(1) : model.meaning(factor, model.symbol(id))),
                    Formula::plus);
        }
    }

    private static Formula named(SbmlModel model, String id) {
        Formula name = new Formula.Name(id);
        return model.isConstant(name) ? Formula.of(model.initial(name)) : name;
    }
}
