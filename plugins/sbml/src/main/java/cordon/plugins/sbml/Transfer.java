package cordon.plugins.sbml;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A flow of the scenario: an amount a day, which is never negative. An end that is null is outside the model. */
record Transfer(@Nullable String from, @Nullable String to, Formula total) {
    Transfer reversed(Formula other) {
        return new Transfer(to, from, other);
    }

    /** Returns the total for each one in its source, if it is in plain proportion to that. */
    Optional<Formula> rate() {
        return from == null ? Optional.empty() : without(total, new Formula.Name(from));
    }

    private static Optional<Formula> without(Formula formula, Formula.Name factor) {
        if (formula instanceof Formula.Sum) {
            List<Formula> terms = formula.terms().stream()
                    .flatMap(term -> without(term, factor).stream())
                    .toList();
            return terms.size() == formula.terms().size() ? Optional.of(Formula.sum(terms)) : Optional.empty();
        }
        Formula.Product product = formula.asProduct();
        List<Formula> rest = new ArrayList<>(product.above());
        return rest.remove(factor)
                ? Optional.of(Formula.product(product.coefficient(), rest, product.below()))
                : Optional.empty();
    }
}
