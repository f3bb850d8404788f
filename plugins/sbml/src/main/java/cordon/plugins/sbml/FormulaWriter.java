package cordon.plugins.sbml;

import cordon.sdk.Importer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Spells formulas as a scenario does, with no more brackets than they need. */
record FormulaWriter(Function<Formula.Name, String> names) {
    static String number(double value) {
        double size = Math.abs(value);
        return size == 0 || (size >= 1e-5 && size < 1e15)
                ? Importer.spell(value)
                : Double.toString(value).replace(".0E", "E").replace('E', 'e');
    }

    String write(Formula formula) {
        if (formula instanceof Formula.Name name) {
            return name.equals(Formula.Name.TIME) ? "t" : names.apply(name);
        }
        if (formula instanceof Formula.Product product) {
            return product(product);
        }
        if (formula instanceof Formula.Call call) {
            return call(call);
        }
        StringBuilder sum = new StringBuilder();
        for (Formula term : formula.terms()) {
            boolean subtracted = !sum.isEmpty() && term.asProduct().coefficient() < 0;
            sum.append(sum.isEmpty() ? "" : subtracted ? " - " : " + ")
                    .append(subtracted ? factor(term.negated()) : write(term));
        }
        return sum.toString();
    }

    private String product(Formula.Product product) {
        double size = Math.abs(product.coefficient());
        boolean divides = !product.isNumber()
                && size < 1
                && number(size).length() > 8
                && Math.abs(1 / size - Math.rint(1 / size)) < 1e-13 / size
                && size > 1e-9;
        List<String> above = new ArrayList<>();
        if ((size != 1 && !divides) || product.above().isEmpty()) {
            above.add(number(divides ? 1 : size));
        }
        product.above().forEach(factor -> above.add(factor(factor)));
        List<String> below = new ArrayList<>(divides ? List.of(number(Math.rint(1 / size))) : List.of());
        product.below().forEach(factor -> below.add(factor(factor)));
        return (product.coefficient() < 0 ? "-" : "")
                + String.join(" * ", above)
                + (below.isEmpty()
                        ? ""
                        : below.size() == 1 ? " / " + below.get(0) : " / (" + String.join(" * ", below) + ")");
    }

    private String factor(Formula factor) {
        return factor instanceof Formula.Sum ? "(" + write(factor) + ")" : write(factor);
    }

    private String call(Formula.Call call) {
        List<Formula> arguments = call.arguments();
        if (call.isCondition()) {
            return "if(" + condition(call) + ", 1, 0)";
        }
        return switch (call.function()) {
            case "^" -> atom(arguments.get(0)) + "^" + atom(arguments.get(1));
            case "if" ->
                "if(" + condition(arguments.get(0)) + ", " + write(arguments.get(1)) + ", " + write(arguments.get(2))
                        + ")";
            default ->
                arguments.stream().map(this::write).collect(Collectors.joining(", ", call.function() + "(", ")"));
        };
    }

    private String atom(Formula formula) {
        boolean bare = formula instanceof Formula.Name
                || (formula instanceof Formula.Call call && !call.function().equals("^"))
                || (formula instanceof Formula.Product number && number.isNumber() && number.coefficient() >= 0);
        return bare ? write(formula) : "(" + write(formula) + ")";
    }

    private String condition(Formula formula) {
        if (!(formula instanceof Formula.Call call && call.isCondition())) {
            return write(formula) + " != 0";
        }
        if (call.function().equals("not")) {
            return "not (" + condition(call.arguments().get(0)) + ")";
        }
        return call.arguments().stream()
                .map(side -> call.isComparison()
                        ? write(side)
                        : side.isCondition() && !side.isComparison() ? "(" + condition(side) + ")" : condition(side))
                .collect(Collectors.joining(" " + call.function() + " "));
    }
}
