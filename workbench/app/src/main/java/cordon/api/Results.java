package cordon.api;

import cordon.engine.common.problem.Problem;
import cordon.engine.results.ExperimentResults;
import java.util.List;

/** What a run of a scenario gave. */
public final class Results {
    private final List<Variant> variants;
    private final List<String> warnings;

    Results(ExperimentResults results) {
        this.variants = results.outcomes().stream().map(Variant::new).toList();
        this.warnings = Problem.lines(results.warnings());
    }

    /** Returns the results of the unchanged scenario. */
    public Variant baseline() {
        return variants.get(0);
    }

    /** Returns the baseline, and then the other variants as they are written. */
    public List<Variant> variants() {
        return variants;
    }

    /**
     * Returns the variant with a name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public Variant variant(String name) {
        return variants.get(Variant.indexOf(
                "variant", name, variants.stream().map(Variant::name).toList()));
    }

    /** Returns the warnings that the command line would print, each on one line. Show them to your user. */
    public List<String> warnings() {
        return warnings;
    }
}
