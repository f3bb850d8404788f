package cordon.engine.plan;

import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Wording;
import cordon.engine.results.VariantComparison;
import cordon.engine.results.VariantResult;
import cordon.engine.scenario.Scenario;
import java.util.List;
import java.util.Optional;

/** Sets a variant against the baseline: which replicates are paired, and what else differs that the figures hide. */
final class BaselinePairing {
    private final Plan baseline;
    private final Plan variant;
    private final boolean overDraws;

    BaselinePairing(Experiment experiment, Plan variant) {
        this.baseline = experiment.baseline();
        this.variant = variant;
        this.overDraws = experiment.draws().isPresent();
    }

    /** A side that has no chance in it is paired with every replicate of the other. */
    VariantComparison compare(VariantResult changed, VariantResult unchanged) {
        int before = baseline.scenario().replicates();
        int after = variant.scenario().replicates();
        boolean baselineIsFixed = before != after && !overDraws && !baseline.hasChance();
        boolean variantIsFixed = before != after && !overDraws && !variant.hasChance();
        int pairs = baselineIsFixed == variantIsFixed ? Math.min(before, after) : baselineIsFixed ? after : before;
        return new VariantComparison(
                variant.scenario().variant(),
                pairs,
                baselineIsFixed || pairs == before,
                variantIsFixed || pairs == after,
                leftOut().stream().map(SourceText::name).toList(),
                VariantComparison.differences(changed.metrics(), unchanged.metrics(), pairs));
    }

    Optional<Problem> unlikeReplicates(VariantComparison comparison) {
        Scenario scenario = variant.scenario();
        if (comparison.coversBaseline() && comparison.coversVariant()) {
            return Optional.empty();
        }
        return Optional.of(Problem.warning(
                scenario.source().at("replicates"),
                "the variant " + Wording.quote(scenario.variant()) + " has "
                        + Wording.count(scenario.replicates(), "replicate") + " and the baseline has "
                        + baseline.scenario().replicates() + ", so only "
                        + Wording.count(comparison.pairs(), "pair") + " of runs can be compared",
                "Give both the same number of replicates."));
    }

    /** Returns a warning for each script that brings or removes people in the baseline alone. */
    List<Problem> lostMoves() {
        Scenario scenario = variant.scenario();
        return leftOut().stream()
                .filter(baseline::movesPeople)
                .map(script -> Problem.warning(
                        scenario.source().at("scripts"),
                        "the variant " + Wording.quote(scenario.variant()) + " leaves out " + script.name()
                                + ", which moves people in the baseline, so their absence counts as the variant's effect",
                        "A variant's scripts replace the baseline's, so list it there too. To move other numbers of"
                                + " people, make the number an input."))
                .toList();
    }

    private List<SourceText> leftOut() {
        return baseline.scenario().scripts().stream()
                .filter(script -> variant.scenario().scripts().stream()
                        .noneMatch(own -> own.text().equals(script.text())))
                .toList();
    }
}
