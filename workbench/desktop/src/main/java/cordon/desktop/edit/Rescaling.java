package cordon.desktop.edit;

import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.scenario.ParameterPart;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Multiplies a parameter by a factor wherever the scenario gives it a number: in periods, variants, bounds and priors. */
record Rescaling(Draft draft, String parameter, double factor) {
    private static final Pattern LOGNORMAL =
            Pattern.compile("lognormal\\(\\s*(" + Scalar.NUMBER_PATTERN + ")\\s*,(?<rest>.*)");
    private static final Set<String> NOT_VALUES =
            Set.of("steps", "file", "column", "columns", "where", "date", "year", "sheet", ParameterPart.R0);

    /** Rescales the values that pass a test. */
    void apply(Predicate<WrittenValue> among) {
        for (WrittenValue value : WrittenValue.all(draft.yaml())) {
            if (Collections.indexOfSubList(value.address(), List.of("parameters", parameter)) == 0
                    && Collections.disjoint(
                            value.address().subList(2, value.address().size()), NOT_VALUES)
                    && value.node() instanceof Scalar written
                    && among.test(value)) {
                Matcher prior = LOGNORMAL.matcher(written.text());
                if (written.isNumber()) {
                    draft.edit(yaml ->
                            yaml.with(value.path(), TypedNumber.rounded(factor * written.number(parameter), 6)));
                } else if (prior.matches()) {
                    double centre = TypedNumber.rounded(
                            Double.parseDouble(prior.group(1).replace("_", "")) + Math.log(factor), 3);
                    draft.edit(yaml ->
                            yaml.with(value.path(), "lognormal(" + Wording.number(centre) + "," + prior.group("rest")));
                } else if (value.key().equals("prior")) {
                    throw Draft.refusal(
                            "", "The prior of " + parameter + " would no longer suit it. Empty that under Fit first.");
                }
            }
        }
    }
}
