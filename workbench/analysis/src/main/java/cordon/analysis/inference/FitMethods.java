package cordon.analysis.inference;

import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.plan.VariedPlan;
import cordon.engine.scenario.Method;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The settings that a fit goes by. A gradient is of no use where the likelihood jumps, so other methods then take the place
 * of those that were asked for.
 *
 * @param rough whether the likelihood jumps
 */
record FitMethods(FitSettings settings, boolean rough, List<Problem> warnings) {
    static FitMethods choose(Experiment experiment, FitSettings asked) {
        Plan plan = experiment.baseline();
        Scenario scenario = plan.scenario();
        List<FittedParameter> parameters = keptWhole(experiment, asked.parameters());
        boolean filtered = asked.particles() != 0;
        if (filtered) {
            plan.requireFixedPolicy();
        }
        Optional<String> jumps = filtered ? Optional.of("particles are random") : jumps(plan, parameters);
        List<Problem> warnings = new ArrayList<>(asked.remarks());
        boolean swarm = jumps.isPresent() && asked.optimizer() == FitSettings.Optimizer.GRADIENT;
        boolean metropolis = jumps.isPresent()
                && (asked.sampler() == FitSettings.Sampler.NUTS || asked.sampler() == FitSettings.Sampler.LAPLACE);
        if (swarm) {
            warnings.add(replaced(
                    scenario, "optimizer", jumps.orElseThrow(), (filtered ? "if2" : "pso") + " in place of gradient"));
        }
        if (metropolis) {
            warnings.add(replaced(
                    scenario,
                    "sampler",
                    jumps.orElseThrow(),
                    "metropolis in place of " + FitSettings.id(asked.sampler())));
        }
        if (!filtered && !(scenario.method() instanceof Method.Ode) && plan.hasChance()) {
            warnings.add(Problem.note(
                    scenario.source().at("fit"),
                    "the fit is to the mean of " + Wording.count(scenario.replicates(), "replicate")
                            + (scenario.replicates() < 10 ? ", and so few fit their own luck" : "")
                            + ". For the true likelihood and a posterior, add particles: auto to the fit"));
        }
        FitSettings settings = new FitSettings(
                parameters,
                swarm ? (filtered ? FitSettings.Optimizer.IF2 : FitSettings.Optimizer.PSO) : asked.optimizer(),
                asked.iterations(),
                metropolis ? FitSettings.Sampler.METROPOLIS : asked.sampler(),
                asked.chains(),
                asked.draws(),
                asked.warmup(),
                asked.thin(),
                asked.particles(),
                asked.remarks());
        return new FitMethods(settings, jumps.isPresent(), List.copyOf(warnings));
    }

    private static List<FittedParameter> keptWhole(Experiment experiment, List<FittedParameter> written) {
        VariedPlan varied = new VariedPlan(
                experiment.file(),
                experiment.baseline(),
                written.stream().map(FittedParameter::address).toList());
        return IntStream.range(0, written.size())
                .mapToObj(u -> !written.get(u).isOfWalk()
                                && varied.takesWholeNumbers(u, written.get(u).fraction())
                        ? written.get(u).madeWhole()
                        : written.get(u))
                .toList();
    }

    private static Problem replaced(Scenario scenario, String key, String reason, String instead) {
        return Problem.warning(
                scenario.source().at("fit", key),
                reason + ", so the likelihood jumps and has no gradient: the " + key + " is " + instead,
                "");
    }

    /** Returns why the likelihood jumps, if it does. */
    private static Optional<String> jumps(Plan plan, List<FittedParameter> parameters) {
        if (!(plan.scenario().method() instanceof Method.Ode)) {
            return Optional.of("the model is random or stepped");
        }
        return parameters.stream()
                .filter(FittedParameter::whole)
                .findFirst()
                .map(unknown -> unknown.address().text() + " takes whole numbers")
                .or(() -> Optional.of("a script has a trigger, a threshold or a rounding")
                        .filter(reason -> plan.policy().jumps()))
                .or(() -> Optional.of("the model has a condition on its counts")
                        .filter(reason -> plan.scenario().model() instanceof ScenarioModel.Compartmental own
                                && own.flows().switchesWithCounts()));
    }
}
