package cordon.engine.scenario;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.plugin.PluginContext;
import cordon.engine.plugin.PluginFailure;
import cordon.sdk.Options;
import cordon.sdk.Parameter;
import cordon.sdk.Parameters;
import cordon.sdk.ScenarioException;
import cordon.sdk.Setup;
import cordon.sdk.SteppedModel;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;

/** Calls into a stepped model, so that a refusal points at the scenario and a crash names the plugin. */
public final class SteppedModelCalls {
    private final ScenarioModel.Stepped choice;
    private final ScenarioSource source;

    public SteppedModelCalls(ScenarioModel.Stepped choice, ScenarioSource source) {
        this.choice = choice;
        this.source = source;
    }

    public <T> T ask(Function<SteppedModel, T> call) {
        try {
            return PluginContext.of(choice.model(), () -> call.apply(choice.model()));
        } catch (ScenarioException e) {
            throw new InputException(problem(e)).causedBy(e);
        } catch (InputException | CancellationException | PluginFailure | OutOfMemoryError e) {
            throw e;
        } catch (Exception | Error e) {
            throw new PluginFailure(choice.plugin(), PluginFailure.explain(e), e);
        }
    }

    public void run(Consumer<SteppedModel> call) {
        ask(model -> {
            call.accept(model);
            return model;
        });
    }

    /** Lets the model refuse the scenario's setup, and the parameters of each period. */
    public void check(Scenario scenario) {
        run(model -> model.checkSetup(setup(scenario)));

        int first = scenario.calendar().firstDay();
        for (int day = first; day <= scenario.calendar().lastDay(); day = scenario.scheduleChangeAfter(day)) {
            Parameters parameters = parameters(scenario.parametersOn(day));
            try {
                run(model -> model.checkParameters(parameters));
            } catch (InputException e) {
                throw day == first ? e : e.within("from " + scenario.calendar().describe(day));
            }
        }
    }

    /** Returns the model's own R0, with NaN for one that is not finite. */
    public OptionalDouble r0(double[] values) {
        return ask(model -> model.r0(parameters(values))).stream()
                .map(r0 -> Double.isFinite(r0) ? r0 : Double.NaN)
                .findFirst();
    }

    public static Setup setup(Scenario scenario) {
        return new Setup() {
            @Override
            public Options options() {
                return scenario.options();
            }

            @Override
            public double initial(int compartment) {
                return scenario.initial().count(compartment, 0);
            }
        };
    }

    public Parameters parameters(double[] values) {
        List<String> names =
                choice.description().parameters().stream().map(Parameter::name).toList();
        return name -> {
            int index = names.indexOf(name);
            if (index < 0) {
                throw new IllegalArgumentException("the model declares no parameter \"" + name + "\"");
            }
            return values[index];
        };
    }

    private Problem problem(ScenarioException refusal) {
        String message = String.valueOf(refusal.getMessage());
        Location at =
                source.at(Address.parse(refusal.address(), choice.location()).segments(), choice.location());
        // These words are a plugin's only way to have a study keep one of its parameters whole.
        return Problem.error(at, message, refusal.advice())
                .because(message.contains(" must be a whole number") ? Problem.Cause.FRACTION : Problem.Cause.OTHER);
    }
}
