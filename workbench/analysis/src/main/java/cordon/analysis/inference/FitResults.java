package cordon.analysis.inference;

import cordon.analysis.filter.FilterResults;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.PosteriorDraws;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import cordon.engine.scenario.write.ScenarioRewriter;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a fit found.
 *
 * @param settings as they were used, which may differ from what was asked for
 * @param best in the order of the unknowns
 * @param filtered the fresh filters at the best values, if the fit had particles
 * @param shortfall why the best values may not be the optimum, if there is a reason to think so
 * @param draws those of the sampler, or else the best values alone
 * @param failures how many of the evaluations were rejected because the run failed
 */
public record FitResults(
        ScenarioFile file,
        FitSettings settings,
        List<Double> best,
        double logLikelihood,
        double logPosterior,
        Optional<FilterResults> filtered,
        Optional<String> shortfall,
        Optional<PosteriorSample> sampling,
        PosteriorDraws draws,
        List<PosteriorPredictive> predictions,
        GoodnessOfFit goodness,
        long evaluations,
        long failures,
        double seconds,
        List<Problem> warnings) {
    /** Returns whether there is nothing wrong to say in the {@link #verdict}. */
    public boolean isSound() {
        return sampling.map(PosteriorSample::converged).orElse(shortfall.isEmpty()) && goodness.fitsData();
    }

    /** Returns what a reader must know before any figure: whether the computation is sound, and whether the model fits. */
    public String verdict() {
        return convergence() + " " + goodness.verdict();
    }

    private String convergence() {
        if (sampling.isEmpty()) {
            return shortfall
                    .map(reason -> "The fit has NOT converged: " + reason + ". Do not rely on these values.")
                    .orElse(
                            settings.optimizer() == FitSettings.Optimizer.NONE
                                    ? "Nothing was fitted: there is neither an optimizer nor a sampler."
                                    : "The optimizer has settled. Without a sampler, these values come with no uncertainty.");
        }
        PosteriorSample drawn = sampling.get();
        List<String> loose = drawn.marginals().stream()
                .filter(Marginal::runsAway)
                .map(Marginal::name)
                .toList();
        if (!loose.isEmpty()) {
            return "The fit has NOT converged: the draws of " + Wording.list(loose)
                    + " grow without limit. Give bounds or a prior.";
        }
        if (drawn.worth().isPresent()) {
            String worth = Wording.figure(Math.floor(drawn.worth().getAsDouble())) + " independent ones";
            return drawn.converged()
                    ? "The fit has converged: its weighted draws are worth " + worth + "."
                    : "The fit has NOT converged: its weighted draws are worth only " + worth
                            + ", where 400 are needed. Do not rely on these intervals.";
        }
        String figures = "the largest R-hat is " + Wording.thousandths(drawn.maxRhat())
                + ", and the smallest bulk ESS is " + Wording.figure(Math.floor(drawn.minEss()));
        if (drawn.unconverged().isEmpty() && drawn.divergences() > 0) {
            return "The fit has NOT converged: " + Wording.count(drawn.divergences(), "transition")
                    + " diverged, though " + figures + ". Do not rely on these intervals.";
        }
        return drawn.converged()
                ? "The fit has converged: " + figures + "."
                : "The fit has NOT converged: " + figures
                        + (drawn.minTailEss() < PosteriorSample.LEAST_ESS
                                ? " and tail ESS " + Wording.figure(Math.floor(drawn.minTailEss()))
                                : "")
                        + ", where R-hat must be below 1.01 and ESS at least 400. It falls short for "
                        + Wording.list(drawn.unconverged()) + ". Do not rely on these intervals.";
    }

    /** Returns how many particles the sampler had, or 0 for none. */
    public int particles() {
        return draws.particles();
    }

    public Map<String, Double> bestByAddress() {
        Map<String, Double> values = new LinkedHashMap<>();
        IntStream.range(0, best.size())
                .forEach(u -> values.put(settings.parameters().get(u).address().text(), best.get(u)));
        return values;
    }

    /** Returns the best values as changes to the scenario. */
    public List<ValueChange> changes() {
        return ValueChange.withWalksWhole(IntStream.range(0, best.size())
                .mapToObj(u -> {
                    Address address = settings.parameters().get(u).address();
                    return new ValueChange(address, Scalar.of(best.get(u), address.location()));
                })
                .toList());
    }

    /** Returns every variant with the best values, and on some of the draws if there are any. */
    public Experiment projection(Duration scriptTimeout) {
        ScenarioFile fitted = file.withWritten(changes());
        if (sampling.isEmpty() && filtered.isEmpty()) {
            return Experiment.prepare(fitted, scriptTimeout);
        }
        ValueChange count = ValueChange.parse("replicates=" + draws.usualReplicates());
        return Experiment.prepare(fitted.withFlags(List.of(count)), scriptTimeout)
                .over(draws);
    }

    /** Returns the scenario's text with the best values in place. */
    public String fittedText() {
        return ScenarioRewriter.of(file, changes());
    }
}
