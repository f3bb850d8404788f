package cordon.desktop.model;

import cordon.engine.scenario.ScenarioModel;
import cordon.sdk.Compartment;
import cordon.sdk.Flow;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Spells a compartmental model as differential equations. */
final class Equations {
    private Equations() {}

    static String of(ScenarioModel.Compartmental model, boolean grouped) {
        List<Flow> flows =
                model.flows().flows().stream().map(flow -> flow.written()).toList();
        Stream<String> equations = model.description().compartments().stream()
                .map(Compartment::name)
                .map(name -> {
                    String terms = flows.stream()
                            .filter(flow -> name.equals(flow.from()) || name.equals(flow.to()))
                            .map(flow -> (name.equals(flow.to()) ? " + " : " \u2212 ") + term(flow))
                            .collect(Collectors.joining());
                    return "d" + name + "/dt =" + (terms.isEmpty() ? " 0" : terms.replaceFirst("^ \\+", ""));
                });
        Stream<String> definitions = model.description().definitions().entrySet().stream()
                .map(named -> named.getKey() + " = " + named.getValue());
        Stream<String> force = Stream.of(
                        grouped
                                ? "force(X) = the sum over the groups j of contacts(i, j) \u00b7 X(j) / N(j)"
                                : "force(X) = contacts \u00b7 X / N")
                .filter(line ->
                        flows.stream().anyMatch(flow -> flow.expression().contains("force")));
        return Stream.of(equations, definitions, force)
                .flatMap(lines -> lines)
                .collect(Collectors.joining("\n"))
                .replace(" * ", " \u00b7 ");
    }

    private static String term(Flow flow) {
        String outermost = flow.expression();
        while (outermost.matches("(?s).*\\([^()]*\\).*")) {
            outermost = outermost.replaceAll("\\([^()]*\\)", "");
        }
        String rate = outermost.matches("(?s).*[-+<>?].*") ? "(" + flow.expression() + ")" : flow.expression();
        return flow.perPerson() ? rate + " * " + flow.from() : rate;
    }
}
