package cordon.engine.stepped;

import cordon.engine.catalog.PluginFailure;
import cordon.engine.problem.InputException;
import cordon.engine.problem.Location;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.ScenarioModel;
import cordon.engine.timeline.ParametersAndContacts;
import cordon.engine.timeline.Timeline;
import cordon.engine.yaml.Mapping;
import cordon.engine.yaml.Node;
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
    private final Mapping written;

    public SteppedModelCalls(ScenarioModel.Stepped choice, Mapping written) {
        this.choice = choice;
        this.written = written;
    }

    public <T> T ask(Function<SteppedModel, T> call) {
        try {
            return call.apply(choice.model());
        } catch (ScenarioException e) {
            throw new InputException(locate(e.address()), String.valueOf(e.getMessage()), e.advice()).causedBy(e);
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
        Timeline timeline = new Timeline(scenario);
        int first = scenario.calendar().firstDay();
        for (int day = first; day <= scenario.calendar().lastDay(); day = timeline.changeAfter(day)) {
            Parameters parameters = parameters(timeline.on(day));
            try {
                run(model -> model.checkParameters(parameters));
            } catch (InputException e) {
                throw day == first ? e : e.within("from " + scenario.calendar().describe(day));
            }
        }
    }

    /** Returns the model's own R0, with NaN for one that is not finite. */
    public OptionalDouble r0(ParametersAndContacts conditions) {
        return ask(model -> model.r0(parameters(conditions))).stream()
                .map(r0 -> Double.isFinite(r0) ? r0 : Double.NaN)
                .findFirst();
    }

    static Setup setup(Scenario scenario) {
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

    Parameters parameters(ParametersAndContacts conditions) {
        List<String> names =
                choice.description().parameters().stream().map(Parameter::name).toList();
        return name -> {
            int index = names.indexOf(name);
            if (index < 0) {
                throw new IllegalArgumentException("the model declares no parameter \"" + name + "\"");
            }
            return conditions.parameters()[index];
        };
    }

    /** Returns the place of the value that an address names, or of as much of its path as is written. */
    private Location locate(String address) {
        Location at = choice.location();
        Node node = written;
        for (String segment : Address.parse(address, at).segments()) {
            if (!(node instanceof Mapping mapping) || !mapping.has(segment)) {
                break;
            }
            at = mapping.at(segment);
            node = mapping.get(segment).orElseThrow();
        }
        return at;
    }
}
